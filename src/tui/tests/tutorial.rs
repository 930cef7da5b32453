//! The tutorial is true: its steps, done with the default keys, give its screens.

use super::*;

/// In a numbered step, each code span is typed, and each word in bold is a key to press.
fn keys_in(step: &str) -> String {
    let of_part = |(place, part): (usize, &str)| match place % 2 {
        1 => part.to_owned(),
        _ => part.split("**").skip(1).step_by(2).map(|key| format!("<{key}>")).collect(),
    };
    step.split('`').enumerate().map(of_part).collect()
}

#[test]
fn each_screen_is_what_the_steps_before_it_give() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tutorial.md");
    let page = std::fs::read_to_string(path).unwrap();
    let mut desk = TestScreen::open("bulk-carrier/grain").with_default_keys();
    let renewed = |(place, part): (usize, &str)| {
        if place % 2 == 1 {
            return format!("text\n{}\n", desk.screen());
        }
        for step in part.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit())) {
            desk.press(&keys_in(step));
        }
        part.to_owned()
    };
    let renewed = page.split("```").enumerate().map(renewed).collect::<Vec<_>>().join("```");
    assert_eq!(desk.shows("LIMITS MET").condition().name, "Departure");
    assert!(desk.figure(Figure::List).abs() < 0.05);
    if std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
        return std::fs::write(path, renewed).unwrap();
    }
    assert_eq!(page, renewed, "renew docs/tutorial.md with INSTA_UPDATE=always cargo test");
}
