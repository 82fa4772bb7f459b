//! Short names for the functions that a module imports from its script.
//!
//! wasm-bindgen ends each name in a hash, which gzip cannot shrink and both files repeat. wasm-opt
//! would shorten them only together with the exports.

use anyhow::{Context, Result, ensure};

const HEADER_BYTES: usize = 8;
const IMPORT_SECTION: u8 = 2;
const FUNCTION: u8 = 0;

/// A module and its script, with each import renamed in both.
pub fn shorten(wasm: &[u8], mut script: String) -> Result<(Vec<u8>, String)> {
    let mut input = Reader(wasm);
    let mut output = input.take(HEADER_BYTES)?.to_vec();
    while !input.0.is_empty() {
        let (id, section) = (input.take(1)?[0], input.sized()?);
        output.push(id);
        if id == IMPORT_SECTION {
            push_sized(&mut output, &rename(Reader(section), &mut script)?);
        } else {
            push_sized(&mut output, section);
        }
    }
    Ok((output, script))
}

fn rename(mut section: Reader, script: &mut String) -> Result<Vec<u8>> {
    let mut renamed = Vec::new();
    let count = section.number()?;
    push_number(&mut renamed, count);
    for index in 0..count {
        push_sized(&mut renamed, section.sized()?);
        let (old, new) = (str::from_utf8(section.sized()?)?, format!("i{index}"));
        let key = format!(" {old}: ");
        ensure!(section.take(1)? == [FUNCTION], "the import {old} is not a function");
        ensure!(script.matches(&key).count() == 1, "the script does not define {old} once");
        *script = script.replace(&key, &format!(" {new}: "));
        push_sized(&mut renamed, new.as_bytes());
        renamed.push(FUNCTION);
        push_number(&mut renamed, section.number()?);
    }
    Ok(renamed)
}

/// What is left of some WebAssembly. Its numbers are LEB128: seven bits a byte, lowest first.
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).context("the module is cut short")
    }

    fn number(&mut self) -> Result<usize> {
        let length = 1 + self.0.iter().take_while(|&&byte| byte >= 0x80).count();
        Ok(self.take(length)?.iter().rfold(0, |high, byte| high << 7 | usize::from(byte & 0x7F)))
    }

    fn sized(&mut self) -> Result<&'a [u8]> {
        let size = self.number()?;
        self.take(size)
    }
}

fn push_number(output: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        output.push(number as u8 | 0x80);
        number >>= 7;
    }
    output.push(number as u8);
}

fn push_sized(output: &mut Vec<u8>, bytes: &[u8]) {
    push_number(output, bytes.len());
    output.extend(bytes);
}

#[cfg(test)]
mod tests {
    use super::*;

    const MODULE: &[u8] = b"\0asm\x01\0\0\0\x02\x0c\x01\x01m\x05log_f\0\x81\x01\0\x02\x01x";

    #[test]
    fn an_import_gets_the_same_name_in_both_files() {
        let (wasm, script) = shorten(MODULE, "{ log_f: f, blog_f: g }".into()).unwrap();
        assert_eq!(wasm, b"\0asm\x01\0\0\0\x02\x09\x01\x01m\x02i0\0\x81\x01\0\x02\x01x");
        assert_eq!(script, "{ i0: f, blog_f: g }");
    }

    #[test]
    fn a_script_of_another_shape_stops_the_build() {
        let error = shorten(MODULE, "imports.log_f = f".into()).unwrap_err();
        assert_eq!(error.to_string(), "the script does not define log_f once");
    }
}
