//! Throwaway workspaces.

pub mod dice;
pub mod fictional;
pub mod form;
pub mod modules;
pub mod served;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// The day on which a command runs unless its test chooses another, so that no test ages.
pub const TODAY: &str = "2026-12-24";

pub const PRICES: &str = "inputs/fuel-prices.toml";
pub const TARIFF: &str = "inputs/tariffs/example-low.toml";
pub const NOTICE: &str = "inputs/notices/example-low.toml";

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A real upstream file, which may not be kept in the repository.
pub fn upstream(name: &str) -> String {
    let folder = std::env::var_os("NENCHO_UPSTREAM_DATA")
        .expect("NENCHO_UPSTREAM_DATA names a folder with jepx/ and customs/");
    Path::new(&folder).join(name).display().to_string()
}

/// Every file under a folder, but for scratch space.
pub fn files(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let found = walkdir::WalkDir::new(root)
        .into_iter()
        .filter_entry(|entry| entry.file_name() != ".work")
        .flatten();
    let name = |path: &Path| path.strip_prefix(root).unwrap().to_str().unwrap().replace('\\', "/");
    found
        .filter(|entry| entry.file_type().is_file())
        .map(|file| (name(file.path()), fs::read(file.path()).unwrap()))
        .collect()
}

/// HTML without the spans that only keep words on one line, so that a sentence can be found in it.
pub fn unspanned(html: &str) -> String {
    let mut plain = String::new();
    // For each open span, whether it is kept.
    let mut spans = Vec::new();
    for piece in html.split_inclusive('>') {
        let (text, tag) = piece.split_at(piece.rfind('<').unwrap_or(piece.len()));
        let is_kept = match tag {
            "</span>" => spans.pop().unwrap_or(true),
            _ => tag != r#"<span class="nobr">"#,
        };
        if tag.starts_with("<span") {
            spans.push(is_kept);
        }
        plain += text;
        plain += if is_kept { tag } else { "" };
    }
    plain
}

/// Runs an outside tool that must succeed, and returns what it printed.
pub fn tool(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(
        output.status.success(),
        "{command:?}\n{printed}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    printed
}

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.out, self.err);
        self
    }

    /// Asserts that the output holds each text, whatever the runs of spaces that align it.
    #[track_caller]
    pub fn says(self, texts: &[&str]) -> Self {
        let all = format!("{}{}", self.out, self.err);
        let squeezed = all
            .replace('\\', "/")
            .split(' ')
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        for text in texts {
            assert!(squeezed.contains(text), "no `{text}` in:\n{all}");
        }
        self
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

pub struct Ws {
    pub root: PathBuf,
    _folder: TempDir,
}

impl Ws {
    /// Under a path with Japanese and a space, as users' paths have.
    pub fn empty() -> Self {
        let folder = TempDir::new().unwrap();
        let root = folder.path().join("料金 チーム");
        fs::create_dir(&root).unwrap();
        Self { root, _folder: folder }
    }

    pub fn copy_of(from: &Path, under: &str) -> Self {
        let ws = Self::empty();
        files(&from.join(under))
            .iter()
            .for_each(|(name, bytes)| ws.write(Path::new(under).join(name), bytes));
        ws
    }

    /// The repository's own inputs.
    pub fn examples() -> Self {
        Self::copy_of(&repository(""), "inputs")
    }

    pub fn fixture(name: &str) -> Self {
        Self::copy_of(&repository("tests/fixtures").join(name), "")
    }

    /// A retailer in which the features meet, with nothing published.
    pub fn retailer() -> Self {
        Self::copy_of(&repository("tests/fixtures/release-0.3"), "inputs")
    }

    pub fn twin(&self) -> Self {
        Self::copy_of(&self.root, "")
    }

    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nencho"));
        command
            .current_dir(&self.root)
            .args(words.split_whitespace())
            .env("NENCHO_TODAY", TODAY)
            .env_remove("GITHUB_ACTIONS")
            .env_remove("NENCHO_TYPST");
        command
    }

    #[track_caller]
    pub fn exits(&self, code: i32, words: &str) -> Run {
        Run::of(&mut self.command(words)).exits(code)
    }

    #[track_caller]
    pub fn ok(&self, words: &str) -> Run {
        self.exits(0, words)
    }

    /// Asserts bad input: status 2, these texts, and not a byte changed.
    #[track_caller]
    pub fn refuses(&self, words: &str, texts: &[&str]) -> Run {
        let before = files(&self.root);
        let run = self.exits(2, words).says(texts);
        assert!(
            run.err.contains("hint: ") || run.err.contains("--help"),
            "no remedy in:\n{}",
            run.err
        );
        assert!(files(&self.root) == before, "`{words}` changed files");
        run
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.root.join(name)).unwrap()
    }

    #[track_caller]
    pub fn edit(&self, name: &str, from: &str, to: &str) {
        let text = self.read(name);
        assert!(text.contains(from), "no `{from}` in {name}");
        self.write(name, text.replacen(from, to, 1));
    }

    pub fn append(&self, name: &str, more: &str) {
        self.write(name, format!("{}\n{more}\n", self.read(name)));
    }

    /// Makes these blocks of markup all that a notice of one tariff holds.
    pub fn lay_out(&self, blocks: &str) {
        let template =
            format!(r#"<document><header title="単価" minus="マイナス"/>{blocks}</document>"#);
        for layout in ["letter", "breakdown", "comparison"] {
            self.write(format!("templates/{layout}.xml"), &template);
        }
    }

    /// The `figures.csv` of a folder under `output`.
    pub fn figures(&self, folder: &str) -> BTreeMap<String, String> {
        let mut reader =
            csv::Reader::from_path(self.root.join("output").join(folder).join("figures.csv"))
                .unwrap();
        reader
            .records()
            .map(Result::unwrap)
            .map(|record| (record[0].to_owned(), record[2].to_owned()))
            .collect()
    }

    /// Asserts printed figures, given as `id=value id=value`.
    #[track_caller]
    pub fn prints(&self, folder: &str, expected: &str) {
        let figures = self.figures(folder);
        for (id, value) in expected.split_whitespace().filter_map(|pair| pair.split_once('=')) {
            assert_eq!(figures.get(id).map(String::as_str), Some(value), "{id} in {folder}");
        }
    }

    /// A computed figure, printed or not.
    #[track_caller]
    pub fn value(&self, month: &str, notice: &str, id: &str) -> nencho::Decimal {
        let workspace =
            nencho::Workspace::open(&self.root).unwrap_or_else(|error| panic!("{error}"));
        let figure = workspace
            .figures(month.parse().unwrap(), notice, None)
            .and_then(|figures| figures.get(id));
        figure.unwrap_or_else(|error| panic!("{month} {notice} {id}: {error}"))
    }

    /// A page under `output` as its reader sees it, without markup or white space.
    pub fn text(&self, page: &str) -> String {
        let page = self.read(&format!("output/{page}"));
        let (head, body) =
            (page.split_once("<style>").unwrap().0, page.split_once("</style>").unwrap().1);
        let pieces = [head, body].into_iter().flat_map(|part| part.split('<'));
        pieces
            .flat_map(|piece| {
                piece.split_once('>').map_or(piece, |(_, text)| text).split_whitespace()
            })
            .collect()
    }

    /// Asserts that a page's text holds each of `texts`, and none of those that start with `!`.
    #[track_caller]
    pub fn shows(&self, page: &str, texts: &[&str]) {
        let seen = self.text(page);
        for text in texts {
            let wanted = text.trim_start_matches('!').replace(' ', "");
            assert!(seen.contains(&wanted) != text.starts_with('!'), "`{text}` in {page}:\n{seen}");
        }
    }

    /// Adds to the fictional supplier the prices for the 35 billing months before 2025-06.
    /// In the nth, the average is 49,000 + 100n yen, so the fuel price is 0.02n − 0.20 yen.
    pub fn with_history(self) -> Self {
        let first: nencho::Month = "2022-07".parse().unwrap();
        for n in 0..35 {
            let window = format!("{}..{}", first + n - 5, first + n - 3);
            self.append(
                PRICES,
                &format!(
                    "[[average]]\nwindow = \"{window}\"\ncrude = 70000\nlng = {}\ncoal = 20000",
                    80_000 + 250 * n
                ),
            );
        }
        self
    }
}

/// Writes a workbook of one sheet; a cell that parses as a number becomes one.
pub fn xlsx(rows: &[&[&str]]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    let date = rust_xlsxwriter::Format::new().set_num_format("yyyy\"年\"m\"月\"");
    for (row, column, cell) in (0..)
        .zip(rows)
        .flat_map(|(row, cells)| (0..).zip(*cells).map(move |(column, cell)| (row, column, cell)))
    {
        match (cell.parse::<f64>(), cell.strip_prefix("date:")) {
            (_, Some(day)) => sheet.write_datetime_with_format(
                row,
                column,
                rust_xlsxwriter::ExcelDateTime::parse_from_str(day).unwrap(),
                &date,
            ),
            (Ok(number), _) => sheet.write_number(row, column, number),
            _ => sheet.write_string(row, column, *cell),
        }
        .unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

/// The same archive with one part's text changed.
pub fn rezip(bytes: &[u8], part: &str, change: impl Fn(String) -> String) -> Vec<u8> {
    use std::io::{Cursor, Write, read_to_string};
    let (mut old, mut new) = (
        zip::ZipArchive::new(Cursor::new(bytes)).unwrap(),
        zip::ZipWriter::new(Cursor::new(Vec::new())),
    );
    let text = change(read_to_string(old.by_name(part).unwrap()).unwrap());
    for at in (0..old.len()).filter({
        let changed = old.index_for_name(part);
        move |at| Some(*at) != changed
    }) {
        new.raw_copy_file(old.by_index(at).unwrap()).unwrap();
    }
    new.start_file(part, zip::write::SimpleFileOptions::default()).unwrap();
    new.write_all(text.as_bytes()).unwrap();
    new.finish().unwrap().into_inner()
}

pub fn shift_jis(text: &str) -> Vec<u8> {
    encoding_rs::SHIFT_JIS.encode(text).0.into_owned()
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// The records of a file in `tests/data`.
pub fn data<const N: usize>(name: &str) -> Vec<[String; N]> {
    let mut reader = csv::Reader::from_path(repository("tests/data").join(name)).unwrap();
    reader
        .records()
        .map(Result::unwrap)
        .map(|record| std::array::from_fn(|at| record[at].to_owned()))
        .collect()
}

/// Has LibreOffice save files as another `kind`, into the workspace's `out`.
pub fn convert(ws: &Ws, kind: &str, files: impl IntoIterator<Item = impl AsRef<std::ffi::OsStr>>) {
    let profile = tempfile::tempdir().unwrap();
    let profile = format!("-env:UserInstallation=file://{}", profile.path().display());
    tool(
        Command::new("soffice")
            .current_dir(&ws.root)
            .args([&profile, "--headless", "--convert-to", kind, "--outdir", "out"])
            .args(files),
    );
}
