//! Tests that the command gives the same result for an example in any encoding, and with any line
//! breaks or trailing white space.
#![cfg(feature = "cli")]

use std::{fs, path::Path, process::Command};

fn forms(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).encode_utf16().flat_map(bytes).collect()
    };
    let non_breaking = clean.replace(' ', "\u{a0}");
    vec![
        ("a byte-order mark", format!("\u{feff}{clean}").into()),
        ("UTF-16", utf16(u16::to_le_bytes)),
        ("big-endian UTF-16", utf16(u16::to_be_bytes)),
        ("Windows-1252", non_breaking.chars().map(|c| u8::try_from(c).unwrap()).collect()),
        ("CRLF", clean.replace('\n', "\r\n").into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("no final line end", clean.trim_end().into()),
        ("several final line ends", format!("{clean}\n\n\n").into()),
        ("trailing white space", clean.replace('\n', " \t \n").into()),
        ("trailing tabs", clean.replace('\n', "\t\n").into()),
        ("non-breaking spaces", non_breaking.into()),
    ]
}

fn run(name: &str, bytes: &[u8], input: Option<&str>) -> serde_json::Value {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_turingdeck"));
    let output =
        command.args(["run", "--json", "--max-steps", "500"]).arg(path).args(input).output();
    serde_json::from_slice(&output.unwrap().stdout).unwrap()
}

#[test]
fn every_form_of_every_example_gives_the_same_result() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let index: Vec<serde_json::Value> =
        serde_json::from_slice(&fs::read(folder.join("index.json")).unwrap()).unwrap();
    assert!(index.len() >= turingdeck::Language::ALL.len());
    for example in &index {
        let (file, input) = (example["file"].as_str().unwrap(), example["input"].as_str());
        let (name, clean) =
            (file.replace('/', "-"), fs::read_to_string(folder.join(file)).unwrap());
        let expected = run(&name, clean.as_bytes(), input);
        assert_ne!(expected["status"], "error");
        for (form, bytes) in forms(&clean) {
            assert_eq!(run(&name.to_uppercase(), &bytes, input), expected, "{file} with {form}");
        }
        let fenced = run(&name, format!("```text\n{clean}\n```\n").as_bytes(), input);
        if file.starts_with("bbchallenge") {
            assert_eq!(fenced, expected, "{file}");
        } else {
            assert!(fenced["reason"].as_str().unwrap().contains("Markdown code fence"), "{file}");
        }
    }
}
