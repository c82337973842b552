//! Permalinks. The literal ones are promises: never change them.

use base64::Engine;
use fuzzy_osf_document::view::View;
use fuzzy_osf_document::{Form, Permalink, PermalinkError, limits};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PETS: &str = "v1.eJzjSk4sUbBRKEgtUdAw0LPU1OMCCaiBBPS4AHDBB2cZ";
const CAFE: &str =
    "v1.eJwrLE0tqrQ1VCvLTC23TS9KLMhQKy5JLbA14kpOTDu8UsFGoSAnMTlVQcNAz1RTDyZoCxGF8dVgXAAv3BpIZ";

fn link(text: &str, query: usize, view: Option<View>, step: usize) -> Permalink {
    let mut link = Permalink::new(text);
    (link.query, link.view, link.step) = (query, view, step);
    link
}

/// A link with any content, as another program might make it.
fn packed(content: &[u8]) -> String {
    let zlib = miniz_oxide::deflate::compress_to_vec_zlib(content, 1);
    format!(
        "v1.{}Z",
        base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(zlib)
    )
}

#[test]
fn links_of_version_1_open_for_ever() {
    assert_eq!(
        Permalink::decode(PETS),
        Ok(Permalink::new("cat < pet (0.9).\ncat & pet.\n"))
    );
    let text = "café < place (0.5).\ncafé <= place.\ncafé & place.\n";
    assert_eq!(
        Permalink::decode(CAFE),
        Ok(link(text, 1, Some(View::Graph), 2))
    );
    // Its header is `zoom=3&view=hologram&step=1`, and its line ends in CR LF.
    let later = "v1.eJyrys_PtTVWK8tMLbfNyM_JTy9KzFUrLkktsDXkStTj5QIAwo0KrQZ";
    assert_eq!(Permalink::decode(later), Ok(link("a.\n", 0, None, 1)));
}

#[test]
fn the_similarity_switch_keeps_its_key() {
    let mut off = Permalink::new("a ~ b.");
    off.without_similarity = true;
    assert_eq!(
        Permalink::decode(&packed(b"similarity=off\na ~ b.")).as_ref(),
        Ok(&off)
    );
    assert_eq!(Permalink::decode(&off.encode().unwrap()), Ok(off));
}

#[test]
fn the_trace_and_the_form_keep_their_keys() {
    let mut rows = link("a.", 0, Some(View::Trace), 3);
    rows.form = Some(Form::Rows);
    assert_eq!(
        Permalink::decode(&packed(b"view=trace&step=3&form=rows\na.")).as_ref(),
        Ok(&rows)
    );
    assert_eq!(Permalink::decode(&rows.encode().unwrap()), Ok(rows));
    assert_eq!(
        Permalink::decode(&packed(b"form=graphs\n")).unwrap().form,
        Some(Form::Graphs)
    );
}

#[test]
fn views_keep_their_names() {
    use View::*;
    let names = ["homomorphism", "graph", "matrix", "term", "degrees"];
    for (name, view) in names
        .into_iter()
        .zip([Homomorphism, Graph, Matrix, Term, Degrees])
    {
        let read = Permalink::decode(&packed(format!("view={name}\n").as_bytes()));
        assert_eq!(read.unwrap().view, Some(view));
    }
}

#[test]
fn what_mail_and_chat_add_is_ignored() {
    let (start, end) = PETS.split_at(20);
    let encoded: String = PETS.bytes().map(|byte| format!("%{byte:02x}")).collect();
    for worn in [
        format!("https://example.org/a%20b/?embed#{PETS}"),
        format!("https%3A%2F%2Fexample.org%2F%23{encoded}"),
        format!("#{}", encoded.replace('%', "%25")),
        format!(" <https://example.org/#{start}\r\n> {end}>\n"),
        format!("#{start}%20%0A{end}"),
        format!("(https://example.org/#{PETS})."),
        format!("#{PETS}_, and more"),
        format!("#{PETS}?utm_source=mail"),
    ] {
        assert_eq!(Permalink::decode(&worn), Permalink::decode(PETS), "{worn}");
        assert!(Permalink::is_link(&worn), "{worn}");
    }
}

#[test]
fn a_document_is_not_taken_for_a_link() {
    for text in [
        "",
        "v1. v2.",
        "% https://example.org/#v1.x\na.",
        "%23v1\n",
        "\"http://a\" < b.",
        "http:a.",
    ] {
        assert!(!Permalink::is_link(text), "{text}");
    }
}

#[test]
fn every_cut_and_every_changed_letter_is_noticed() {
    for end in 2..CAFE.len() {
        assert_eq!(
            Permalink::decode(&CAFE[..end]),
            Err(PermalinkError::Damaged),
            "{end}"
        );
        let other = if &CAFE[end..=end] == "A" { "B" } else { "A" };
        let changed = format!("{}{other}{}", &CAFE[..end], &CAFE[end + 1..]);
        assert_eq!(
            Permalink::decode(&changed),
            Err(PermalinkError::Damaged),
            "{changed}"
        );
    }
}

#[test]
fn other_faults_are_told_apart() {
    assert_eq!(Permalink::decode("#v2.abc"), Err(PermalinkError::Newer));
    assert_eq!(Permalink::decode("#v10.abc"), Err(PermalinkError::Newer));
    assert_eq!(
        Permalink::decode("https://example.org/"),
        Err(PermalinkError::NotALink)
    );
    assert_eq!(
        Permalink::decode(&packed(b"\n\xFF")),
        Err(PermalinkError::Damaged)
    );
    assert_eq!(
        Permalink::decode(&packed(b"no header")),
        Err(PermalinkError::Damaged)
    );
}

#[test]
fn the_limit_is_the_same_both_ways() {
    let mut largest = Permalink::new("\n".repeat(limits::PERMALINK_BYTES - 1));
    assert!(Permalink::decode(&largest.encode().unwrap()).unwrap() == largest);
    largest.text.push('\n');
    assert_eq!(largest.encode(), Err(PermalinkError::TooLarge));
    let bomb = packed(&vec![b'\n'; limits::PERMALINK_BYTES + 1]);
    assert_eq!(
        Permalink::decode(&bomb).err(),
        Some(PermalinkError::TooLarge)
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_link_is_plain_and_restores_everything(
        text in "[^\r]{0,200}",
        query: usize,
        step in 0..3usize,
    ) {
        let link = link(&text, query, (step > 0).then_some(View::Term), step);
        let fragment = link.encode().unwrap();
        prop_assert!(
            fragment
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
        );
        prop_assert!(fragment.ends_with(char::is_alphanumeric));
        prop_assert_eq!(Permalink::decode(&fragment), Ok(link));
    }
}
