//! `practice`, `grade` and `worksheet`.

mod shell;

use std::fs;
use std::path::PathBuf;

use shell::call;

const SHEET: &str = "c < a, b (0.5).\n%? term: Unify.\na & b.\n%? degree: How far?\nc <= b.\n";

fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, content).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn a_practice_sheet_names_its_seed_also_where_none_is_given() {
    let (status, sheet, _) = call(&["practice", "meets", "--count", "3"], "");
    let first = sheet.lines().next().unwrap();
    let seed = first.strip_prefix("% Practice: meets, seed ").unwrap();
    let seed = seed.strip_suffix(", count 3").unwrap();
    assert_eq!((status, sheet.matches("\n%?").count()), (0, 3));
    assert_eq!(
        call(&["practice", "meets", "--count", "3", "--seed", seed], "").1,
        sheet
    );
}

#[test]
fn a_wrong_call_says_what_is_possible() {
    for (arguments, part) in [
        (
            &["practice", "joins"][..],
            "degrees, meets, normalize, unify, subsume, find",
        ),
        (&["practice", "find", "--count", "0"], "from 1 to 1000"),
        (&["practice", "find", "--count", "1001"], "from 1 to 1000"),
        (&["grade", "-", "any.osf"], "has no exercise"),
        (&["worksheet", "-"], "has no exercise"),
    ] {
        let (status, out, err) = call(arguments, "a < b.");
        assert!(
            status == 2 && out.is_empty() && err.contains(part),
            "{arguments:?}: {err}"
        );
    }
}

#[test]
fn each_hand_in_has_a_row_in_the_order_given_whatever_is_wrong_with_it() {
    let right = SHEET.replace("& b.\n", "& b.\n%: c\n") + "%: 0,5\n";
    let link = call(&["link", "-"], right.replace("0,5", "1")).1;
    let utf16: Vec<u8> = format!("\u{FEFF}{}", right.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let endless = format!(
        "{right}use steps 10000000.\np(X) :- p(f(X)).\n{}",
        "?- p(a).\n".repeat(500)
    );
    let hand_ins = [
        file("ada.osf", utf16),
        "nobody.osf".into(),
        link.trim().into(),
        link[..40].into(),
        file("endless.osf", endless),
    ];
    let arguments = ["grade", "-"]
        .into_iter()
        .chain(hand_ins.iter().map(String::as_str));
    let (status, table, _) = call(&Vec::from_iter(arguments), SHEET);
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!(
        (status, rows.len(), rows[0]),
        (0, 6, "file,score,of,note,1,2")
    );
    let expected = [
        "2,2,,right,right",
        "0,2,unreadable: cannot read nobody.osf",
        "1,2,,right,wrong (1): Too high.",
        "0,2,\"unreadable: the link is cut short",
        "2,2,declarations changed,right,right",
    ];
    for ((row, file), rest) in rows[1..].iter().zip(&hand_ins).zip(expected) {
        assert!(row.starts_with(&format!("{file},{rest}")), "{row}");
    }
}

#[test]
fn a_worksheet_has_its_pictures_and_its_key_on_request() {
    let sheet = format!("% Week_3 & \\input{{x}}\n{SHEET}%: 0.123\n");
    let [plain, key] =
        [&[][..], &["--key"]].map(|flag| call(&[&["worksheet", "-"], flag].concat(), &sheet).1);
    for tex in [&plain, &key] {
        assert!(
            tex.contains(r"Week\_3~\& $\backslash$input") && tex.contains(r"\begin{tikzpicture}")
        );
        assert!(
            !tex.contains("0.123"),
            "a student's answer is no part of it"
        );
    }
    assert_eq!(
        [&plain, &key].map(|it| it.matches("weakest link").count()),
        [0, 2]
    );
}
