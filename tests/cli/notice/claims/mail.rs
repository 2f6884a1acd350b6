//! Reads the text of an e-mail as the passages and tables that it stands for.

use super::reader::{Line, Page, Passage};

pub fn read(text: &str) -> Page {
    let mut page = Page::default();
    let mut heading = "";
    for line in text.lines() {
        let passage = |text: &str| Passage {
            heading: heading.into(),
            text: text.into(),
            ..Passage::default()
        };
        if let Some(title) = line.strip_prefix('◆') {
            heading = title;
        } else if let Some(caption) = line.strip_prefix('■') {
            page.tables.push(vec![Line { group: String::new(), cells: vec![passage(caption)] }]);
        } else if let Some(item) = line.strip_prefix('・') {
            let (label, values) = item.split_once('：').unwrap();
            let mut cells = vec![passage(label)];
            for (column, value) in columns(values) {
                cells.push(Passage { column: column.into(), ..passage(value) });
            }
            page.tables.last_mut().unwrap().push(Line { group: String::new(), cells });
        } else {
            page.passages.push(passage(line));
        }
    }
    page
}

/// Each value of a line, after the head of its column. A price with its remarks has no head.
fn columns(values: &str) -> Vec<(&str, &str)> {
    if let Some(rest) = values.strip_prefix("対象 ") {
        let (scope, rates) = rest.split_once("、前月 ").unwrap();
        let (before, now) = rates.split_once("、今月 ").unwrap();
        vec![("対象", scope), ("前月", before), ("今月", now)]
    } else if values.starts_with(|letter: char| letter.is_ascii_digit() || letter == '▲') {
        vec![("", values)]
    } else {
        values.split('、').map(|value| value.rsplit_once(' ').unwrap()).collect()
    }
}
