//! The names that sync tools and file managers give to a second copy of a file.

/// Dropbox, Nextcloud, Synology Drive, Syncthing, Google Drive, Explorer and Finder say one of these.
const WORDS: [&str; 4] = ["conflict", "競合", "コピー", "safebackup"];
/// What stands before the name in a copy that Google Drive or an old Explorer made.
const PREFIXES: [&str; 3] = ["Copy of ", "コピー ～ ", "コピー 〜 "];
/// What Windows and macOS put into a computer's name unless they are told another.
const USUAL_COMPUTERS: [&str; 5] = ["DESKTOP-", "LAPTOP-", "WIN-", "MacBook", "iMac"];

/// An input file that is named like a copy of another beside it. Both are paths from the root.
pub struct StrayCopy {
    pub file: String,
    pub original: String,
}

/// The one of `others` that `stem` is named after as a copy. All are names without `.toml`.
pub fn original<'a>(stem: &str, others: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    others.filter(|other| is_copy_of(stem, other)).max_by_key(|other| other.len())
}

fn is_copy_of(stem: &str, original: &str) -> bool {
    if PREFIXES.iter().any(|prefix| stem.strip_prefix(prefix) == Some(original)) {
        return true;
    }
    let Some(added) = stem.strip_prefix(original) else { return false };
    if added.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return false;
    }
    says_copy(added) || is_numbered(added) || added.strip_prefix('-').is_some_and(is_computer)
}

fn says_copy(added: &str) -> bool {
    let added = added.to_lowercase();
    WORDS.iter().any(|word| added.contains(word))
        || added.split(|c: char| !c.is_alphabetic()).any(|word| word == "copy")
}

/// As in `low (1)`.
fn is_numbered(added: &str) -> bool {
    let number = added.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// OneDrive adds the computer's name. One that a company chose is in capitals, as `EIGYO-01` is.
fn is_computer(name: &str) -> bool {
    if USUAL_COMPUTERS.iter().any(|usual| name.contains(usual)) {
        return true;
    }
    if name.contains(|c: char| c.is_ascii_lowercase()) {
        return false;
    }
    let capitals = name.chars().take_while(char::is_ascii_uppercase).count();
    name.contains("PC") || (capitals >= 3 && name.contains(|c: char| c.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_is_told_from_a_file_with_a_longer_name() {
        let copies = [
            "low-DESKTOP-AB12CD",
            "low-LAPTOP-9QK3-2",
            "low-EIGYO01",
            "low-営業PC",
            "low-MacBook Pro",
            "low-host-safeBackup-0001",
            "low (host's conflicted copy 2026-03-03)",
            "low (host の競合コピー 2026-03-03)",
            "low (conflicted copy 2026-03-03 101010)",
            "low_conflict-20260303-101010",
            "low_host_Mar-03-101010-2026_Conflict",
            "low.sync-conflict-20260303-101010-ABCDEFG",
            "low (1)",
            "low - Copy (2)",
            "low - コピー",
            "lowのコピー",
            "Copy of low",
        ];
        for stem in copies {
            assert_eq!(original(stem, ["high", "low"].into_iter()), Some("low"), "{stem}");
        }
        for stem in ["low", "low-2", "low-B", "low-TOKYO", "low-FY2026", "low-500KW", "low-東京"]
        {
            assert_eq!(original(stem, ["low"].into_iter()), None, "{stem}");
        }
    }
}
