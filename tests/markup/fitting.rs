//! Copies that are fitted to an image's box.

use ferrotype::markup::{Attachment, CorePass, Descriptor, Metadata, MissingCopies, Page, Srcset};
use serde::Deserialize;
use serde_json::{Value, json};

const WIDTHS: [u32; 5] = [300, 768, 1024, 1536, 2048];
const CORE: CorePass = CorePass { eager_slots: Some(3), max_srcset_width: 2048, auto_sizes: true, in_layout: true };

fn size(width: u32) -> String {
    format!("{width}x{}", width / 2)
}

/// With the ordinary AVIFs, and those fitted ones that a page has asked for.
fn attachment(made: &[String]) -> Attachment {
    let entry = |width| {
        let mut sources = json!({ "image/avif": { "file": format!("a-{}-jpg.avif", size(width)) } });
        for key in made.iter().filter_map(|asked| asked.strip_prefix(&format!("{} ", size(width)))) {
            sources[key] = json!({ "file": format!("{}.avif", key.replace("image/avif;w=", "").replace(';', "-")) });
        }
        let file = format!("a-{}.jpg", size(width));
        (size(width), json!({ "file": file, "width": width, "height": width / 2, "sources": sources }))
    };
    let sizes = Value::from_iter(WIDTHS.map(entry));
    let metadata = json!({ "base_url": "/up", "file": "a.jpg", "width": 2560, "height": 1280, "sizes": sizes });
    Attachment::new(1, &Metadata::deserialize(&metadata).unwrap()).unwrap()
}

fn post(class: &str, auto: &str, attributes: &str) -> String {
    let srcset = WIDTHS.map(|width| format!("/up/a-{}.jpg {width}w", size(width))).join(", ");
    format!(
        r#"<div class="wp-block-post-content is-layout-constrained"><figure class="wp-block-image {class}">
        <img src="/up/a-2048x1024.jpg" width="2048" height="1024" class="wp-image-1" {attributes} srcset="{srcset}"
        sizes="{auto}(max-width: 2048px) 100vw, 2048px"></figure></div>"#
    )
}

/// The page, and what it asks for.
fn rewrite(html: &str, content: u32, fittings: [bool; 2], made: &[String]) -> (String, Vec<String>) {
    let (widths, fittings) = (
        json!({ "blocks": true, "content": format!("{content}px") }),
        json!({ "widths": fittings[0], "dense": fittings[1] }),
    );
    let options = json!({ "markup": "img", "widths": widths, "fittings": fittings });
    let mut page = Page::parse(html.as_bytes(), serde_json::from_value(options).unwrap());
    page.add(vec![attachment(made)]);
    let mut missing = MissingCopies::new();
    let html = String::from_utf8(page.rewrite_noting(Some(CORE), &mut missing)).unwrap();
    (html, missing.into_iter().map(|(_, key)| key).collect())
}

fn srcset(html: &str) -> &str {
    html.split("srcset=\"").nth(1).unwrap().split('"').next().unwrap()
}

fn asked(html: &str, fittings: [bool; 2]) -> Vec<String> {
    rewrite(html, 500, fittings, &[]).1
}

#[test]
fn a_box_gets_its_own_width_and_dense_copies_above_it() {
    let html = post("", "", "");
    let made = asked(&html, [true; 2]);
    let (page, missing) = rewrite(&html, 500, [true; 2], &made);

    assert_eq!(
        made,
        ["1024x512 image/avif;w=1024;dense", "1536x768 image/avif;w=1184;dense", "768x384 image/avif;w=512"]
    );
    assert_eq!(
        srcset(&page),
        "/up/a-300x150-jpg.avif 300w, /up/a-768x384-jpg.avif 768w, /up/1024-dense.avif 1024w, \
         /up/a-1536x768-jpg.avif 1536w, /up/a-2048x1024-jpg.avif 2048w, /up/512.avif 512w, /up/1184-dense.avif 1184w"
    );
    assert!(missing.is_empty());
}

#[test]
fn each_kind_can_be_switched_off() {
    let html = post("", "", "");

    assert_eq!(asked(&html, [true, false]), ["1536x768 image/avif;w=1184", "768x384 image/avif;w=512"]);
    assert_eq!(asked(&html, [false, true]), ["1024x512 image/avif;w=1024;dense", "1536x768 image/avif;w=1536;dense"]);
    assert!(asked(&html, [false; 2]).is_empty());
}

#[test]
fn no_dense_copy_is_offered_where_a_screen_could_show_it_pixel_for_pixel() {
    let made = asked(&post("", "", ""), [true; 2]);
    let zoomed = post("", "", r#"data-large_image="/up/a.jpg""#);
    for html in [post("alignfull", "", ""), post("card", "", ""), zoomed, post("", "", "").repeat(2)] {
        let (page, missing) = rewrite(&html, 500, [true; 2], &made);

        assert!(page.contains(".avif") && !format!("{page}{missing:?}").contains("dense"), "{page} {missing:?}");
    }
}

#[test]
fn whichever_copies_exist_a_screen_at_1x_takes_an_ordinary_one() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut dense_pages = 0;
    for _ in 0..500 {
        let (content, overflow) = (random.u32(40..1400), random.u32(1..=2));
        let crop = if overflow == 2 { r#"style="aspect-ratio:1""# } else { "" };
        let html = post("", if random.bool() { "auto, " } else { "" }, crop);
        let all = rewrite(&html, content, [true; 2], &[]).1;
        let made: Vec<_> = all.iter().filter(|_| random.u8(..3) > 0).cloned().collect();

        let (page, missing) = rewrite(&html, content, [true; 2], &made);

        assert_eq!(made.len() + missing.len(), all.len());
        assert_eq!(rewrite(&page, content, [true; 2], &made), (page.clone(), Vec::new()));
        let described = |candidate: &ferrotype::markup::Candidate| match candidate.descriptor {
            Descriptor::Width(width) => (width, candidate.url.contains("dense")),
            Descriptor::Density(_) => panic!("{page}"),
        };
        let mut offers: Vec<_> = Srcset::parse(srcset(&page)).unwrap().0.iter().map(described).collect();
        offers.sort_unstable();
        assert!(offers.is_sorted_by(|one, other| one.0 < other.0), "{page}");
        let reached = offers.iter().position(|offer| offer.0 >= content * overflow).unwrap_or(offers.len() - 1);
        assert!(offers[..=reached].iter().all(|offer| !offer.1), "{content}: {page}");
        dense_pages += usize::from(page.contains("dense"));
    }
    assert!(dense_pages > 100, "{dense_pages}");
}
