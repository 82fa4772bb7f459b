//! A driver series from a file that the visitor has picked.

use seatcast_insight::Driver;
use seatcast_table::{Hints, Source, Table};

/// Decades of daily values fit in far less.
pub const MOST_BYTES: usize = 4 << 20;

/// Reads any table that the command does.
pub fn read(bytes: &[u8]) -> Result<Driver, String> {
    let table = Source::new("", bytes.to_vec(), Hints::default()).and_then(Table::new);
    let lines = table.and_then(|table| table.lines()).map_err(|error| format!("{error:#}"))?;
    Driver::from_rows(lines).map_err(|error| error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_as_spreadsheets_save_them_give_the_same_series() {
        let plain = read(b"week,students\n2026-10-05,1200\n2026-10-12,12.5\n").unwrap();
        assert_eq!(plain.name(), "students");
        let wide = "\u{FEFF}week\tstudents\r\n2026-10-05\t1200\r\n2026-10-12\t12.5\r\n";
        for bytes in [
            &b"\xEF\xBB\xBFweek;students\r\n2026-10-05;1 200\r\n;\r\n2026-10-12;12,5"[..],
            b"Enrolment\r\r\"week\",\"students\"\r\"2026-10-12\",\"12,5\"\r2026/10/05,1200",
            &wide.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
        ] {
            assert_eq!(read(bytes).as_ref(), Ok(&plain));
        }
    }

    #[test]
    fn a_point_marks_thousands_in_a_file_with_decimal_commas() {
        let german = read(b"week;students\n05.10.2026;1.200\n12.10.2026;12,5\n");
        assert_eq!(german, read(b"week,students\n2026-10-05,1200\n2026-10-12,12.5\n"));
        assert!(read(b"05.10.2026;1.200\n").unwrap_err().contains("thousands or a fraction"));
    }
}
