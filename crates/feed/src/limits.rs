//! The most that a feed may hold. Each limit is far above real use, and keeps a mistake from
//! exhausting a phone's memory.

/// Bytes of JSON.
pub const BYTES: usize = 64 << 20;
/// Rooms in a site, and floors likewise.
pub const ROOMS: usize = 2_000;
/// Machines in a site.
pub const MACHINES: usize = 100_000;
/// Seats in a room, and people counted in one.
pub const SEATS: u32 = 100_000;
/// Weeks from `history_start` to `updated`.
pub const WEEKS: u32 = 520;
/// Bookings of one room, and exceptions to one set of opening hours.
pub const DATED_ENTRIES: usize = 20_000;
/// Arrays and objects inside one another.
pub const NESTING: usize = 32;
