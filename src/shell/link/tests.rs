use super::*;
use crate::base::options::Mode;
use crate::base::source::ErrorKind;

fn sample() -> Link {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: String = (0..300).map(|_| random.char(..)).collect();
    Link {
        source: format!("x < y && y > 0 // {noise}"),
        other: Some("y".into()),
        request: Some(Request::Equiv),
        options: Options { mode: Some(Mode::Taut), width: 8, ..Options::default() },
        ..Link::default()
    }
}

#[test]
fn a_link_is_letters_and_digits_and_reads_back() {
    let fragment = sample().encode().unwrap();
    assert!(fragment[PREFIX.len()..].bytes().all(|byte| byte.is_ascii_alphanumeric()));
    assert!(ESCAPES.iter().all(|(_, escaped)| fragment.contains(escaped)));
    assert_eq!(Link::decode(&fragment), Ok(sample()));
    assert_eq!(Link::decode(&format!("https://example.org/index.html#{fragment}).\n")), Ok(sample()));
}

#[test]
fn a_link_cut_off_anywhere_says_so() {
    let fragment = sample().encode().unwrap();
    for length in PREFIX.len()..fragment.len() {
        let message = Link::decode(&fragment[..length]).unwrap_err().message;
        assert!(message.contains("cut off"), "{length}: {message}");
    }
}

#[test]
fn a_link_may_not_inflate_past_the_limit() {
    let spaces = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; MAX_INFLATED_BYTES + 1], 1);
    let error = Link::decode(&format!("{PREFIX}{}", spell(&spaces))).unwrap_err();
    assert_eq!(error.kind, ErrorKind::Limit);
}

#[test]
fn golden_links_keep_their_meaning() {
    #[derive(Deserialize)]
    struct Golden {
        fragment: String,
        fields: Link,
    }
    let links: Vec<Golden> = serde_json::from_str(include_str!("../../../tests/links.json")).unwrap();
    assert!(!links.is_empty());
    for Golden { fragment, fields } in &links {
        assert_eq!(Link::decode(fragment), Ok(fields.clone()));
    }
    let synthesis = Some(Request::Synth { holes: vec!["m".into()] });
    assert!(links.iter().any(|golden| golden.fields.request == synthesis));
}
