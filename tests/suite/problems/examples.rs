//! `docs/reference/problems.md` is true: each command, on the file above it, prints each line below it.

use crate::support::{Yard, said};

#[test]
fn each_worked_example_prints_its_answer() {
    let (mut yard, mut commands) = (Yard::of(""), 0);
    for block in include_str!("../../../docs/reference/problems.md").split("```").skip(1).step_by(2)
    {
        if let Some(file) = block.strip_prefix("toml\n") {
            yard = yard.with("problem.toml", file);
            continue;
        }
        for example in block.split("$ plimsoll ").skip(1) {
            let (command, answer) = example.split_once('\n').unwrap();
            let path = yard.path("problem.toml");
            let words = command
                .split(' ')
                .map(|word| if word == "problem.toml" { path.to_str().unwrap() } else { word });
            let (status, text) = said(&words.collect::<Vec<_>>());
            assert!(status < 2 && !answer.is_empty(), "{command}: {text}");
            for line in
                answer.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
            {
                assert!(text.contains(&line), "{command} does not print `{line}`: {text}");
            }
            commands += 1;
        }
    }
    assert!(commands >= 12);
}
