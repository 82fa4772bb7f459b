//! A driver series from a file that the visitor has picked.
//!
//! Its dates and numbers are read as the importer reads them, but only from CSV in Unicode:
//! code pages and workbooks would double the size of this module.

use csv::ReaderBuilder;
use seatcast_insight::Driver;

/// Decades of daily values fit in far less.
pub const MOST_BYTES: usize = 4 << 20;

/// Reads CSV in UTF-8 or UTF-16, with any of the usual separators.
pub fn read(bytes: &[u8]) -> Result<Driver, String> {
    let utf16 = |pairs: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&pairs.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, ..] => {
            return Err("it is a workbook; save the sheet as CSV".into());
        }
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    // A comma comes last, as it may be a decimal mark.
    let rows = || text.lines().filter(|line| line.contains(|c: char| c.is_ascii_digit()));
    let splits_most =
        |mark: &char| 2 * rows().filter(|row| row.contains(*mark)).count() > rows().count();
    let separator = ['\t', ';', '|'].into_iter().find(splits_most).unwrap_or(',');
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator as u8)
        .from_reader(text.as_bytes());
    let records: Vec<_> = reader.records().collect::<Result<_, _>>().map_err(|e| e.to_string())?;
    let rows = records.iter().map(|record| {
        // A record's position is before any blank lines that lead up to it.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line(), at.byte() as usize));
        let blank = text.bytes().skip(byte).take_while(|&byte| byte == b'\n').count();
        (line + blank as u64, record.iter().map(String::from).collect())
    });
    Driver::from_rows(rows).map_err(|error| error.to_string())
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
    fn an_error_gives_the_line_as_an_editor_counts_it() {
        let error =
            read(b"week,\"all\nstudents\"\n2026-10-05,1\n\n\n2026-10-12,lots\n").unwrap_err();
        assert!(error.contains("line 6"), "{error}");
    }

    #[test]
    fn a_workbook_is_refused_with_a_remedy() {
        assert_eq!(read(b"PK\x03\x04"), Err("it is a workbook; save the sheet as CSV".into()));
    }

    #[test]
    fn a_point_marks_thousands_in_a_file_with_decimal_commas() {
        let german = read(b"week;students\n05.10.2026;1.200\n12.10.2026;12,5\n");
        assert_eq!(german, read(b"week,students\n2026-10-05,1200\n2026-10-12,12.5\n"));
        assert!(read(b"05.10.2026;1.200\n").unwrap_err().contains("thousands or a fraction"));
    }
}
