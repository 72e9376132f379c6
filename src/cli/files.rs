//! Reads programs and inputs from files and from standard input.

use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};

use turingdeck::{ParseOptions, Parsed};

use crate::{args::ProgramArgs, exit::Failure};

/// The most bytes that are read from one file, so that an endless stream cannot fill the memory.
/// The library's limits are lower, so a file that is cut off here still gets its "too large" error.
const MOST_BYTES: u64 = 64 << 20;

pub struct ProgramFile {
    pub name: String,
    pub text: String,
    pub parsed: Parsed,
}

impl ProgramFile {
    pub fn read(args: &ProgramArgs) -> Result<Self, Failure> {
        let (name, bytes) = read_bytes(&args.file)?;
        let text = decode(&name, &bytes)?;
        Ok(Self { parsed: turingdeck::parse(&text, &parse_options(args, &name)), name, text })
    }
}

pub fn parse_options(args: &ProgramArgs, filename: &str) -> ParseOptions {
    let mut options = ParseOptions::default();
    options.language = args.language;
    options.filename = Some(filename.into());
    options.config = args.config.clone().unwrap_or_default();
    options.start = args.start.clone();
    options.one_way = args.one_way;
    options.nondeterministic = args.nondeterministic;
    options
}

/// Returns the input argument. If the argument is `-`, returns standard input without the line
/// breaks at its end.
pub fn read_input(program: &ProgramArgs, input: Option<&str>) -> Result<Option<String>, Failure> {
    match input {
        Some("-") if program.file == Path::new("-") => Err(Failure::Usage(
            "the program and the input cannot both come from standard input".into(),
        )),
        Some("-") => {
            let (name, bytes) = read_bytes(Path::new("-"))?;
            // An input may have the character 0, which is ScripTur's blank. `decode` could reject
            // that as binary, so it is used only for text that is not UTF-8.
            let text = match String::from_utf8(bytes) {
                Ok(text) => text.trim_start_matches('\u{feff}').into(),
                Err(error) => decode(&name, error.as_bytes())?,
            };
            Ok(Some(text.trim_end_matches(['\n', '\r']).into()))
        }
        other => Ok(other.map(String::from)),
    }
}

pub fn read_bytes(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let (name, reader) = open(path)?;
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES).read_to_end(&mut bytes).map_err(|error| unreadable(&name, &error))?;
    Ok((name, bytes))
}

/// Lists the files in `folder` and its subfolders, sorted by name. Hidden entries and symbolic
/// links to folders are skipped.
pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|error| unreadable(&folder.display().to_string(), &error))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut files = Vec::new();
    for path in entries.iter().map(fs::DirEntry::path) {
        if path.is_file() {
            files.push(path);
        } else if path.is_dir() && !path.is_symlink() {
            files.extend(files_under(&path)?);
        }
    }
    Ok(files)
}

/// Opens a file, or standard input if `path` is `-`. Also returns the name to use in messages.
pub fn open(path: &Path) -> Result<(String, Box<dyn Read>), Failure> {
    if path == Path::new("-") {
        return Ok(("<stdin>".into(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
    Ok((name, Box::new(file)))
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    let hint = "; this is an address, not a file: open it in a browser, and download the program";
    let hint = if name.contains("://") { hint } else { "" };
    Failure::Usage(format!("cannot read {name}: {error}{hint}"))
}

fn decode(name: &str, bytes: &[u8]) -> Result<String, Failure> {
    turingdeck::decode(bytes).map_err(|error| Failure::Unreadable { name: name.into(), error })
}
