//! Port and starboard pairs of spaces.

use super::{Ship, Space};

/// Words for port, each with a word for starboard that is used with it.
const SIDE_WORDS: [(&str, &str); 9] = [
    ("p", "s"),
    ("p", "stbd"),
    ("port", "starboard"),
    ("port", "stbd"),
    ("port", "stb"),
    ("prt", "stb"),
    ("ps", "sb"),
    ("bb", "sb"),
    ("bb", "stb"),
];

impl Space {
    /// Whether its id or name becomes that of `other` when its word for port is changed to starboard.
    pub fn is_named_port_of(&self, other: &Self) -> bool {
        let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        [(&self.id, &other.id), (&self.name, &other.name)].into_iter().any(|(own, others)| {
            let (own, others) = (letters(own), letters(others));
            SIDE_WORDS.iter().any(|(port, starboard)| {
                own.match_indices(port).any(|(at, _)| {
                    let rest = others.strip_prefix(&own[..at]);
                    rest.and_then(|rest| rest.strip_prefix(starboard))
                        == Some(&own[at + port.len()..])
                })
            })
        })
    }

    /// Metres. If its ends are not given, this is the minimum for a wing tank: its surface is at most
    /// twice its TCG wide, and has an inertia of l·b³ / 12.
    fn length(&self, tcg: f64) -> Option<f64> {
        let by_inertia = || Some(12.0 * self.greatest_inertia()? / (2.0 * tcg.abs()).powi(3));
        self.extent.map(|ends| ends.fwd - ends.aft).or_else(by_inertia)
    }
}

impl Ship {
    /// Whether two spaces are a port and starboard pair.
    pub(crate) fn are_twins(&self, a: usize, b: usize) -> bool {
        let [a, b] = [a, b].map(|space| &self.spaces[space]);
        let [p, q] = [a, b].map(|space| space.centre_and_inertia(space.capacity()).0);
        let mirrored = (p - q.mirrored()).length() < 0.05 * self.breadth
            && p.y.abs() > 0.01 * self.breadth
            && p.y * q.y < 0.0;
        mirrored && a.contents == b.contents && (a.capacity() / b.capacity() - 1.0).abs() < 0.1
    }

    /// Whether two spaces lie side by side, to port and to starboard, whatever their sizes. Either
    /// their centres or their names may show it.
    pub(crate) fn are_abreast(&self, a: usize, b: usize) -> bool {
        let [a, b] = [a, b].map(|space| &self.spaces[space]);
        let [p, q] = [a, b].map(|space| space.centre_and_inertia(space.capacity()).0);
        let is_level = || {
            let longer = a.length(p.y).into_iter().chain(b.length(q.y)).fold(0.0, f64::max);
            let has_ends = a.extent.or(b.extent).is_some();
            let reach = if has_ends { longer / 2.0 } else { (longer / 2.0).max(0.03 * self.lbp) };
            (p.x - q.x).abs() < reach && (p.z - q.z).abs() < 0.25 * self.depth
        };
        let is_opposite = p.y * q.y < 0.0 && p.y.abs().min(q.y.abs()) > 0.01 * self.breadth;
        is_opposite && is_level() || a.is_named_port_of(b) || b.is_named_port_of(a)
    }

    /// The spaces that are named as port and starboard pairs and have no TCG, the port one first.
    pub(crate) fn pairs_without_tcg(&self) -> Vec<[usize; 2]> {
        let has_no_tcg = |&index: &usize| {
            let space = &self.spaces[index];
            space.shape().is_none() && space.centre_and_inertia(space.capacity()).0.y == 0.0
        };
        let centred: Vec<usize> = (0..self.spaces.len()).filter(has_no_tcg).collect();
        // A quick first test, for ships with hundreds of tanks.
        let may_be_port = |&&index: &&usize| {
            let Space { id, name, .. } = &self.spaces[index];
            [id, name].iter().any(|text| text.contains(['p', 'P', 'b', 'B']))
        };
        let with_its_pair = |&port: &usize| {
            let is_pair =
                |&&other: &&usize| self.spaces[port].is_named_port_of(&self.spaces[other]);
            Some([port, *centred.iter().find(is_pair)?])
        };
        centred.iter().filter(may_be_port).filter_map(with_its_pair).collect()
    }

    /// `spaces` in their order, with each port and starboard pair that `go_together` as one group.
    pub(crate) fn in_pairs(
        &self,
        spaces: &[usize],
        go_together: impl Fn(usize, usize) -> bool,
    ) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for &space in spaces {
            match groups.iter_mut().find(|group| matches!(group[..], [one] if self.are_twins(one, space) && go_together(one, space))) {
            Some(group) => group.push(space),
            None => groups.push(vec![space]),
        }
        }
        groups
    }
}
