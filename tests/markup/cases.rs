//! Each file in `cases/` is: a line that describes a [`Pass`], the input, a line `=== becomes`, and the output.
//! Without that line the input must come back unchanged. `{blur}` stands for the placeholder's declarations.

use std::fs;
use std::path::Path;

use crate::attachments::attachments;
use crate::pass::Pass;

const BLUR: &str = "background-image:url(data:image/webp;base64,UklGRg==);\
    background-position:50%;background-repeat:no-repeat;background-origin:content-box";

pub struct Case {
    name: String,
    pub pass: Pass,
    pub input: String,
    expected: String,
}

pub fn all() -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/markup/cases");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| read(path)).collect()
}

fn read(path: &Path) -> Case {
    let text = fs::read_to_string(path).unwrap();
    let (options, html) = text.split_once('\n').unwrap();
    let (input, expected) = html.split_once("=== becomes\n").unwrap_or((html, html));
    Case {
        name: path.file_stem().unwrap().display().to_string(),
        pass: Pass::read(options.as_bytes()).unwrap(),
        input: input.to_owned(),
        expected: expected.replace("{blur}", BLUR),
    }
}

fn check(input: impl Fn(&Case) -> &str) {
    let cases = all();
    assert!(!cases.is_empty());
    let failure = |case: &Case| {
        let output = case.pass.run(input(case).as_bytes(), attachments());
        let shorten = |html: &str| html.replace(BLUR, "{blur}");
        let (expected, output) = (shorten(&case.expected), shorten(&String::from_utf8_lossy(&output)));
        (output != expected).then(|| format!("# {}\nexpected:\n{expected}got:\n{output}", case.name))
    };
    let failures: Vec<_> = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn every_case_gives_its_expected_html() {
    check(|case| &case.input);
}

#[test]
fn a_second_pass_changes_no_case() {
    check(|case| &case.expected);
}
