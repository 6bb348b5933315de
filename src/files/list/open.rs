//! From a file's bytes to the table in it.

use super::table::Table;
use super::{csv, workbook};
use crate::files::encoding::{decoded, is_mostly_utf8, legacy, narrowed, overruling};
use crate::files::format::{FileFormat, format_of};
use crate::files::options::ReadOptions;
use crate::files::refusal::{Outcome, invalid};
use crate::files::warnings::Warnings;

/// The code pages in which spreadsheets save lists, the likeliest first.
const CODE_PAGES: &str = "windows-1252 windows-1250 windows-1251 gbk shift_jis big5 euc-kr windows-1253 windows-1254 \
    windows-1255 windows-1256 koi8-r cp866 cp850 macintosh";

/// Bytes. The header is within so much of a file's start.
const HEAD: usize = 8192;

/// With the columns that the caller gives, if any. Its titles may be unknown.
pub(super) fn table_in(data: &[u8], options: &ReadOptions, warnings: &mut Warnings) -> Outcome<Table> {
    let bytes = narrowed(data)?;
    let encoding = overruling(data, &bytes, options.encoding.as_deref())?;
    let mut table = match format_of(&bytes)? {
        FileFormat::Xlsx => workbook::read(&bytes, warnings)?,
        FileFormat::Csv => csv::read(&decoded(&bytes, encoding.or_else(|| guessed_encoding(&bytes, warnings)))?)?,
        _ => return Err(invalid("The file is a drawing or a job, not a parts list.")),
    };
    options.columns.iter().try_for_each(|columns| table.assign(columns))?;
    Ok(table)
}

/// The code page in which the most titles make sense. `None` is UTF-8.
fn guessed_encoding(bytes: &[u8], warnings: &mut Warnings) -> Option<&'static str> {
    std::str::from_utf8(bytes).err()?;
    let known = |label: &&str| legacy(&bytes[..bytes.len().min(HEAD)], label).map(|text| csv::known_titles(&text));
    let page = if is_mostly_utf8(bytes) { None } else { CODE_PAGES.rsplit(' ').max_by_key(known) };
    let fault =
        page.map_or("has bytes that are not UTF-8".into(), |it| format!("is not in UTF-8, and was read as {it}"));
    warnings
        .say("encoding", format!("The list {fault}. If names look wrong, save it as CSV UTF-8, or set the encoding."));
    page
}
