//! Rendering a description that did not come from a page.

use ferrotype::geometry::Size;
use ferrotype::markup::{Format, ResponsiveImage, Source, Srcset, Tag};

fn art_directed() -> ResponsiveImage<'static> {
    let source = |media: Option<&'static str>, srcset| Source {
        media: media.map(Into::into),
        format: Some(Format::Avif),
        srcset: Srcset::parse(srcset).unwrap(),
        size: media.map(|_| Size::new(60, 20)),
        ..Source::default()
    };
    ResponsiveImage {
        attachment_id: 7,
        src: "/a.jpg?x=1&y=\"".into(),
        srcset: Srcset::default(),
        sizes: None,
        sources: vec![source(Some("(width > 600px)"), "/wide.avif"), source(None, "/a.avif, /b.avif 2x")],
        wrapper: None,
        size: Some(Size::new(30, 20)),
        cropped: false,
        placeholder: None,
        lazy: true,
        fallback: None,
    }
}

fn html(image: &ResponsiveImage<'_>) -> String {
    let mut html = Vec::new();
    image.render(Tag::IMG, &mut html);
    String::from_utf8(html).unwrap()
}

#[test]
fn sources_come_in_order_and_text_is_escaped() {
    let expected = [
        r#"<picture style="display:contents">"#,
        r#"<source hidden media="(width &gt; 600px)" type="image/avif" srcset="/wide.avif 1x" width="60" height="20">"#,
        r#"<source hidden type="image/avif" srcset="/a.avif 1x, /b.avif 2x">"#,
        r#"<img src="/a.jpg?x=1&amp;y=&quot;" width="30" height="20" class="wp-image-7" loading="lazy">"#,
        "</picture>",
    ];
    assert_eq!(html(&art_directed()), expected.concat());
}

#[test]
fn without_a_wrapper_only_the_unconditional_source_is_left() {
    let html = html(&art_directed().without_wrapper());
    assert!(html.starts_with(r#"<img src="/a.jpg?x=1&amp;y=&quot;" srcset="/a.avif 1x, /b.avif 2x" "#), "{html}");
}
