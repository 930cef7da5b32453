//! Port and starboard pairs of spaces.

use super::Ship;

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

    /// Whether two spaces lie side by side, to port and to starboard, whatever their sizes.
    pub(crate) fn are_abreast(&self, a: usize, b: usize) -> bool {
        let [a, b] = [a, b].map(|space| &self.spaces[space]);
        let [p, q] = [a, b].map(|space| space.centre_and_inertia(space.capacity()).0);
        let longer = [a, b]
            .iter()
            .filter_map(|space| space.extent)
            .map(|ends| ends.fwd - ends.aft)
            .reduce(f64::max);
        p.y * q.y < 0.0
            && p.y.abs().min(q.y.abs()) > 0.01 * self.breadth
            && (p.x - q.x).abs() < longer.map_or(0.03 * self.lbp, |length| length / 2.0)
            && (p.z - q.z).abs() < 0.25 * self.depth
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
