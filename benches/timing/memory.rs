//! Memory for the benchmarks.

/// Of this process so far, such as "5200 kB".
pub fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .map_or("not known here", str::trim)
        .to_owned()
}
