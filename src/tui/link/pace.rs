//! Skipping the frames that the link cannot carry.
//!
//! An SSH server takes output far faster than it can send it, and the terminal is never asked what
//! it has had. So what is still on its way is reckoned from the link's speed.

use std::time::{Duration, Instant};

/// Bits a second, unless the link's speed is given.
const SLOWEST: u32 = 9600;
/// SSH's own bytes around each frame.
const OVERHEAD: usize = 40;
/// A frame may queue behind this much.
const BACKLOG: Duration = Duration::from_millis(250);
/// Keys closer together than this are a key held down, or typed ahead.
const STREAMING: Duration = Duration::from_millis(120);
/// On a link of unknown speed, no more than this is ever taken to be on its way.
const MOST_ASSUMED: Duration = Duration::from_millis(1500);

/// With a known speed, every frame waits its turn. Otherwise only a stream of keys is paced, as if
/// the link were slow, and any other key is answered at once.
pub struct Pace {
    /// Bits a second.
    speed: Option<u32>,
    /// When all that was sent will have gone.
    clear: Instant,
    last_key: Option<Instant>,
    streaming: bool,
}

impl Pace {
    pub fn new(speed: Option<u32>, now: Instant) -> Self {
        Self { speed, clear: now, last_key: None, streaming: false }
    }

    pub fn key(&mut self, now: Instant) {
        self.streaming = self.last_key.replace(now).is_some_and(|last| now - last < STREAMING);
    }

    pub fn sent(&mut self, bytes: usize, now: Instant) {
        let seconds = 8.0 * (bytes + OVERHEAD) as f64 / f64::from(self.speed.unwrap_or(SLOWEST));
        self.clear = self.clear.max(now) + Duration::from_secs_f64(seconds);
        if self.speed.is_none() {
            self.clear = self.clear.min(now + MOST_ASSUMED);
        }
    }

    /// How long the next frame should wait.
    pub fn wait(&self, now: Instant) -> Duration {
        let for_the_link = self.clear.saturating_duration_since(now + BACKLOG);
        match (self.speed, self.last_key) {
            (Some(_), _) => for_the_link,
            (None, Some(last)) if self.streaming => {
                for_the_link.min((last + STREAMING).saturating_duration_since(now))
            }
            (None, _) => Duration::ZERO,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The bytes sent for ten seconds of keys, `gap` milliseconds apart, that each redraw 600.
    fn sent(speed: Option<u32>, gap: u64) -> usize {
        let began = Instant::now();
        let (mut pace, mut stale, mut total) = (Pace::new(speed, began), false, 0);
        for tick in 0..10_000 {
            let now = began + Duration::from_millis(tick);
            if tick % gap == 0 {
                pace.key(now);
                stale = true;
            }
            if stale && pace.wait(now).is_zero() {
                pace.sent(600, now);
                (stale, total) = (false, total + 600);
            }
        }
        total
    }

    #[test]
    fn a_held_key_sends_no_more_than_a_slow_link_carries() {
        assert!((10_000..=12_600).contains(&sent(None, 33)));
    }

    #[test]
    fn single_keys_are_paced_only_on_a_link_known_to_be_slow() {
        assert_eq!(sent(None, 200), 50 * 600);
        assert!(sent(Some(9600), 200) <= 12_600);
        assert_eq!(sent(Some(10_000_000), 40), 250 * 600);
    }
}
