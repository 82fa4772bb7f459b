//! A sheet of an .xlsx workbook, rewritten as CSV so that one reader serves both.

use std::io::Cursor;

use anyhow::{Context, Result, bail, ensure};
use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::limits;
use super::rewritten::{Packed, Rewritten};
use crate::cell::quoted;

const NOT_A_WORKBOOK: &str = "it is a zip file, but not a readable .xlsx workbook";
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;

pub struct Sheet {
    pub csv: Packed,
    pub assumption: Option<String>,
}

/// Converts the named sheet, or else the visible one with the most cells.
pub fn to_csv(file: &[u8], wanted: Option<&str>) -> Result<Sheet> {
    let unpacked =
        zip::ZipArchive::new(Cursor::new(file)).context(NOT_A_WORKBOOK)?.decompressed_size();
    ensure!(
        unpacked.is_none_or(|bytes| bytes <= u128::from(limits::FILE_BYTES)),
        "it unpacks to more than the limit of {} GB",
        limits::FILE_BYTES >> 30
    );
    let mut book = Xlsx::new(Cursor::new(file)).context(NOT_A_WORKBOOK)?;
    let all = book.sheets_metadata().to_vec();
    let mut filled = Vec::new();
    for sheet in all.iter().filter(|sheet| match wanted {
        Some(name) => sheet.name.eq_ignore_ascii_case(name),
        None => sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet,
    }) {
        let (csv, cells) = convert(&mut book, &sheet.name)?;
        if cells > 0 {
            filled.push((cells, &sheet.name, csv));
        }
    }
    let several = filled.len() > 1;
    let Some((_, name, csv)) = filled.into_iter().rev().max_by_key(|sheet| sheet.0) else {
        let names: Vec<_> = all.iter().map(|sheet| quoted(&sheet.name)).collect();
        let which = wanted.map_or(String::new(), |name| format!(" called {}", quoted(name)));
        bail!("no sheet{which} has anything in it; its sheets are {}", names.join(", "));
    };
    let assumption = several.then(|| {
        format!("only its largest sheet, {}, is read; --sheet names another", quoted(name))
    });
    Ok(Sheet { csv, assumption })
}

fn convert(book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<(Packed, u64)> {
    let mut csv = Rewritten::new();
    let mut cells = book.worksheet_cells_reader(name)?;
    let (mut row, mut written, mut count) = (Vec::new(), 0, 0);
    while let Some(cell) = cells.next_cell()? {
        let ((line, column), text) = (cell.get_position(), cell_text(cell.get_value()));
        ensure!(line < MOST_ROWS && column < MOST_COLUMNS, "a cell lies outside the sheet");
        if text.is_empty() || (line, column) < (written, row.len() as u32) {
            continue;
        }
        while written < line {
            csv.row(row.drain(..))?;
            written += 1;
        }
        row.resize(column as usize, String::new());
        row.push(text);
        count += 1;
    }
    csv.row(row)?;
    Ok((csv.finish()?, count))
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::DateTime(time) => time_text(time),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

fn time_text(time: &ExcelDateTime) -> String {
    let serial = time.as_f64();
    if !(0.0..3e6).contains(&serial) {
        return serial.to_string();
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let clock = format!("{hour:02}:{minute:02}:{second:02}.{milli:03}");
    match (serial < 1.0, serial.fract() == 0.0) {
        (true, _) => clock,
        (false, true) => date,
        (false, false) => format!("{date} {clock}"),
    }
}
