//! A file's bytes, as UTF-8 text that can be read more than once.

use std::io::{self, BufRead, BufReader, Read};
use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use super::rewritten::Packed;
use super::stored::Stored;
use super::{limits, workbook};
use crate::cell::quoted;

const BLOCK: usize = 64 << 10;

/// What the user has said about a file.
#[derive(Clone, Copy, Default)]
pub struct Hints<'a> {
    /// The name of its encoding, such as `windows-1252`.
    pub encoding: Option<&'a str>,
    /// The sheet to read, if it is a workbook.
    pub sheet: Option<&'a str>,
}

/// An open input. A workbook's text is one of its sheets, as CSV.
#[derive(Clone)]
pub struct Source {
    /// What to call it in messages.
    pub name: String,
    /// When it was saved, in Unix seconds, if it is a file.
    pub saved: Option<i64>,
    /// Its bytes after decompression.
    pub size: u64,
    /// What had to be assumed in order to read it.
    pub assumption: Option<String>,
    pub(super) is_workbook: bool,
    stored: Rc<dyn Stored>,
    gzipped: bool,
    encoding: &'static Encoding,
}

impl Source {
    /// Finds out how some bytes are packed and encoded.
    pub fn new(name: &str, stored: impl Stored + 'static, hints: Hints) -> Result<Self> {
        check_size(stored.size())?;
        let mut source = Self {
            name: name.into(),
            saved: None,
            size: 0,
            assumption: None,
            is_workbook: false,
            stored: Rc::new(stored),
            gzipped: false,
            encoding: UTF_8,
        };
        source.gzipped = source.head()?.starts_with(b"\x1F\x8B");
        let head = source.head()?;
        if head.starts_with(b"PK\x03\x04") {
            let sheet = workbook::to_csv(&source.whole(limits::WORKBOOK_BYTES)?, hints.sheet)?;
            let text = source.rewritten(sheet.csv);
            return Ok(Self { assumption: sheet.assumption, is_workbook: true, ..text });
        }
        ensure!(
            !head.starts_with(b"\xD0\xCF\x11\xE0"),
            "it is an old or password-protected Excel file; save it as .xlsx or CSV"
        );
        source.learn_encoding(&head, hints.encoding)?;
        Ok(source)
    }

    /// The same file, once it has been written again as gzipped CSV.
    pub(super) fn rewritten(&self, csv: Packed) -> Self {
        Self {
            name: self.name.clone(),
            assumption: self.assumption.clone(),
            size: csv.bytes,
            stored: Rc::new(csv.gzip),
            gzipped: true,
            encoding: UTF_8,
            ..*self
        }
    }

    fn learn_encoding(&mut self, head: &[u8], label: Option<&str>) -> Result<()> {
        let named = label.map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .with_context(|| format!("{} is not an encoding like windows-1252", quoted(label)))
        });
        let marked = Encoding::for_bom(head).map(|(encoding, _)| encoding);
        let known = marked.or(named.transpose()?).or_else(|| unmarked_utf16(head));
        let controls = head.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
        ensure!(
            known.is_some() || controls <= 4 + head.len() / 20,
            "it is not text, gzip or an .xlsx workbook"
        );
        let (size, guess) = scan(self.bytes())?;
        self.size = size;
        self.encoding = known.or(guess).unwrap_or(UTF_8);
        self.assumption = guess.filter(|_| known.is_none()).map(|guess| {
            format!(
                "it is not sound UTF-8, and is read as {}; --encoding names another",
                guess.name()
            )
        });
        Ok(())
    }

    fn head(&self) -> io::Result<Vec<u8>> {
        let mut head = Vec::new();
        self.bytes().take(4096).read_to_end(&mut head).map_err(|error| self.explain(error))?;
        Ok(head)
    }

    fn explain(&self, error: io::Error) -> io::Error {
        if self.gzipped {
            io::Error::other(format!("its gzip is damaged ({error})"))
        } else {
            error
        }
    }

    fn bytes(&self) -> Box<dyn Read + '_> {
        let stored = self.stored.reader();
        if self.gzipped { Box::new(MultiGzDecoder::new(stored)) } else { stored }
    }

    /// Its text from the start, with no byte-order mark and with `\n` for every line ending.
    pub fn text(&self) -> impl Read + use<'_> {
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(Some(self.encoding))
            .strip_bom(true)
            .build(self.bytes());
        Newlines { inner: decoded, after_return: false }
    }

    /// The first few thousand characters.
    pub fn opening(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.text().take(4 * BLOCK as u64).read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// All of its text.
    pub fn document(&self) -> Result<String> {
        self.check_document_size()?;
        Ok(io::read_to_string(self.text())?)
    }

    /// All of its bytes, for a format that may break a character in two.
    pub fn undecoded(&self) -> Result<Vec<u8>> {
        self.whole(limits::DOCUMENT_BYTES)
    }

    pub(super) fn check_document_size(&self) -> Result<()> {
        check_size_of_kind(self.size, limits::DOCUMENT_BYTES)
    }

    fn whole(&self, limit: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.bytes().take(limit + 1).read_to_end(&mut bytes)?;
        check_size_of_kind(bytes.len() as u64, limit).map(|()| bytes)
    }
}

fn check_size_of_kind(bytes: u64, limit: u64) -> Result<()> {
    let megabytes = limit >> 20;
    ensure!(bytes <= limit, "it is larger than the limit of {megabytes} MB for a file of its kind");
    Ok(())
}

fn check_size(bytes: u64) -> Result<()> {
    let limit = limits::FILE_BYTES >> 30;
    ensure!(bytes <= limits::FILE_BYTES, "it is larger than the limit of {limit} GB; split it");
    Ok(())
}

/// Mostly ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) > head.len() / 4, zeros(1) > head.len() / 4) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// Measures a text and guesses its encoding unless it is sound UTF-8. One damaged character does
/// not outvote many good ones.
fn scan(bytes: impl Read) -> Result<(u64, Option<&'static Encoding>)> {
    const ENOUGH: usize = 1 << 20;
    let mut reader = BufReader::with_capacity(BLOCK, bytes);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut size, mut valid, mut invalid, mut fed, mut unbroken) = (0, 0, 0, 0, 0);
    let mut block = Vec::new();
    loop {
        block.clear();
        let read = (&mut reader).take(BLOCK as u64).read_to_end(&mut block);
        read.and_then(|_| (&mut reader).take(BLOCK as u64).read_until(b'\n', &mut block))
            .context("it is damaged or cut short")?;
        if block.is_empty() {
            break;
        }
        size += block.len() as u64;
        check_size(size)?;
        let broken = block.contains(&b'\n') || block.contains(&b'\r');
        unbroken = if broken { 0 } else { unbroken + block.len() as u64 };
        if unbroken > limits::DOCUMENT_BYTES {
            bail!("it has a line longer than the limit of {} MB", limits::DOCUMENT_BYTES >> 20);
        }
        if block.is_ascii() {
            continue;
        }
        for line in block.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()) {
            let known = invalid;
            for chunk in line.utf8_chunks() {
                valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
                invalid += usize::from(!chunk.invalid().is_empty());
            }
            if invalid > known && fed < ENOUGH {
                fed += line.len();
                detector.feed(line, false);
            }
        }
    }
    let guess = || if invalid > valid { detector.guess(None, Utf8Detection::Deny) } else { UTF_8 };
    Ok((size, (invalid > 0).then(guess)))
}

/// Turns `\r\n` and `\r` into `\n`.
struct Newlines<R> {
    inner: R,
    after_return: bool,
}

impl<R: Read> Read for Newlines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.inner.read(buffer)?;
            if count == 0 || !(self.after_return || buffer[..count].contains(&b'\r')) {
                return Ok(count);
            }
            let mut kept = 0;
            for index in 0..count {
                let byte = buffer[index];
                if !(self.after_return && byte == b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_return = byte == b'\r';
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
