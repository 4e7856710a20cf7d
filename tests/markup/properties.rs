//! What holds for any input, tried on seeded damage to the cases.

use fastrand::Rng;
use ferrotype::markup::{Candidate, Descriptor, Options, Srcset, filter_content};

use crate::attachments::attachments;
use crate::cases;
use crate::pass::Pass;

const IMAGE: &str = r#"<img src="/up/2024/05/sea-600x400.jpg">"#;

const DEBRIS: [&[u8]; 20] = [
    b"<",
    b">",
    b"\"",
    b"'",
    b"=",
    b" ",
    b"/",
    b",",
    b"%",
    b"&",
    b"\0",
    b"\xE9",
    b"\r\n",
    b"<!--",
    b"<svg>",
    b"</p>",
    b" style=",
    b" class",
    b" srcset=''",
    b" sizes=",
];

fn damaged(html: &str, rng: &mut Rng) -> Vec<u8> {
    let mut bytes = html.as_bytes().to_vec();
    for _ in 0..rng.usize(1..6) {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..3)).min(bytes.len());
        bytes.splice(start..end, DEBRIS[rng.usize(..DEBRIS.len())].iter().copied());
    }
    bytes
}

#[test]
fn damaged_html_is_settled_after_one_pass_and_untouched_without_attachments() {
    let mut rng = Rng::with_seed(1);
    for case in cases::all() {
        for _ in 0..100 {
            let html = damaged(&case.input, &mut rng);
            let mut images_only = case.pass.clone();
            images_only.options.embeds = Options::default().embeds;
            assert_eq!(images_only.run(&html, Vec::new()), html);

            for pass in [case.pass.clone(), Pass { core: None, ..case.pass.clone() }] {
                let once = pass.run(&html, attachments());
                let twice = pass.run(&once, attachments());
                assert_eq!(String::from_utf8_lossy(&twice), String::from_utf8_lossy(&once));
            }
        }
    }
}

#[test]
fn bytes_around_an_image_are_kept_whatever_they_are() {
    let mut rng = Rng::with_seed(2);
    let rewritten = filter_content(IMAGE.as_bytes(), attachments(), Options::default());
    assert_ne!(rewritten, IMAGE.as_bytes());
    for _ in 0..200 {
        let mut text = || (0..rng.usize(..40)).map(|_| rng.u8(..)).filter(|&byte| byte != b'<').collect::<Vec<_>>();
        let (before, after) = (text(), text());
        let output = filter_content(&[&before, IMAGE.as_bytes(), &after].concat(), attachments(), Options::default());
        assert_eq!(output, [before, rewritten.clone(), after].concat());
    }
}

#[test]
fn an_image_is_found_under_any_depth_of_unclosed_elements() {
    let html = format!("<div>{}{IMAGE}</div>", "<b><i></i>".repeat(20_000));
    let output = filter_content(html.as_bytes(), attachments(), Options::default());
    assert!(output.ends_with(b"</picture></div>"));
}

#[test]
fn a_srcset_reads_back_as_it_was_written() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        let candidate = |_| {
            let middle: String =
                (0..rng.usize(..12)).filter_map(|_| rng.choice(["a", ",", "/", "%", "é", "(", "="])).collect();
            let descriptors = [Descriptor::Width(rng.u32(1..9000)), Descriptor::Density(f32::from(rng.u8(1..)) / 10.0)];
            Candidate { url: format!("/{middle}.jpg").into(), descriptor: descriptors[rng.usize(..2)] }
        };
        let srcset = Srcset((0..4).map(candidate).collect());
        assert_eq!(Srcset::parse(&srcset.to_string()), Some(srcset.clone()));
    }
}
