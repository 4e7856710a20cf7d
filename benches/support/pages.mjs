// The pages that the `page` part visits.

import { block, columnsBlock, galleryBlock, imageBlock } from '../../tests/browser/support/blocks.mjs';
import { photo } from '../../tests/browser/support/site.mjs';

/** @import { Site } from '../../tests/browser/support/site.mjs' */

/**
 * @typedef {object} Page
 * @property {() => string[]} photos The files to upload.
 * @property {string} [code] PHP that runs in every request.
 * @property {(site: Site) => string} content For once they are uploaded.
 */

/** In the order of the demo's post, then the rest of the `web` set. */
const PHOTOS = 'picosdeeuropa Kleiber aitzgorri friends Wine life Dragonfly sunset Picture_0B Picture_1A Bridge seeding'.split(' ');

const IDS = `$ids = get_posts(['post_type' => 'attachment', 'numberposts' => -1, 'orderby' => 'ID', 'order' => 'ASC', 'fields' => 'ids']);`;

const TEXT = block('paragraph', {}, `<p>${'The light fell slowly across the valley. '.repeat(12)}</p>`);

/**
 * Twelve photographs: a hero, a wide one, one in the text, three columns and a gallery.
 *
 * @type {Page}
 */
const post = {
    photos: () => PHOTOS.map((start) => photo(start)),
    content(site) {
        const code = `${IDS} $url = 'wp_get_attachment_image_url';
            echo json_encode(array_map(fn($id) => [$id, ['large' => $url($id, 'large'), 'full' => $url($id, 'full')]], $ids));`;
        /** @type {[number, Record<string, string>][]} */
        const records = JSON.parse(site.wp('eval', code));
        const [hero, wide, ...others] = records.map(([id, urls]) => ({ id, url: (/** @type {string} */ size) => urls[size] }));
        const images = others.map((other) => imageBlock(other));
        const blocks = [
            imageBlock(hero, { size: 'full', classes: 'alignfull' }),
            imageBlock(wide, { size: 'full', classes: 'alignwide' }),
            images[0],
            columnsBlock(images.slice(1, 4)),
            galleryBlock(images.slice(4)),
        ];
        return blocks.join(TEXT);
    },
};

/**
 * A product with a zoom, and eight related ones. WooCommerce itself is in no package registry, so this has its image
 * sizes and the outline of its markup. As there, the zoom fetches the attached file when the page loads.
 *
 * @type {Page}
 */
const shop = {
    photos: () => PHOTOS.slice(1, 10).map((start) => photo(start, '1200x1200')),
    code: `add_action('init', function () {
        add_image_size('woocommerce_thumbnail', 300, 300, true);
        add_image_size('woocommerce_single', 600);
        add_image_size('woocommerce_gallery_thumbnail', 100, 100, true);
    });
    add_shortcode('product', function () {
        ${IDS} $id = array_shift($ids);
        $main = wp_get_attachment_image($id, 'woocommerce_single', attr: ['class' => 'wp-post-image', 'data-large_image' => wp_get_attachment_url($id)]);
        $related = array_map(fn($id) => '<li class="product">' . wp_get_attachment_image($id, 'woocommerce_thumbnail') . '</li>', $ids);
        return '<div class="woocommerce alignwide"><div class="woocommerce-product-gallery">' . $main . '</div>'
            . '<ul class="products">' . implode($related) . '</ul></div>'
            . '<script>new Image().src = document.querySelector("[data-large_image]").dataset.large_image</script>';
    });
    add_action('wp_head', fn() => print '<style>.woocommerce img { width: 100%; height: auto }
        .woocommerce-product-gallery { max-width: 600px }
        .products { display: grid; grid-template-columns: repeat(2, 1fr); gap: 4%; padding: 0; list-style: none }
        @media (min-width: 769px) { .products { grid-template-columns: repeat(4, 1fr) } }</style>');`,
    content: () => block('shortcode', {}, '[product]') + TEXT,
};

export const PAGES = { post, shop };
