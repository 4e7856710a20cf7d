// Block markup as the editor stores it.

/** @import { Site } from './site.mjs' */

/** @typedef {{ id: number, url: (size: string) => string }} Upload */

/**
 * Imports a file and runs its background job.
 *
 * @param {Site} site
 * @param {string} path
 * @returns {Upload}
 */
export function completeUpload(site, path) {
    const id = site.importPhoto(path);
    const code = `do_action('ferrotype_complete_attachment', ${id});
        $sizes = [...get_intermediate_image_sizes(), 'full'];
        echo json_encode(array_combine($sizes, array_map(fn($size) => wp_get_attachment_image_url(${id}, $size), $sizes)));`;
    const urls = JSON.parse(site.wp('eval', code));
    return { id, url: (size) => urls[size] };
}

/**
 * @param {string} name
 * @param {object} attributes
 * @param {string} html
 */
export function block(name, attributes, html) {
    return `<!-- wp:${name} ${JSON.stringify(attributes)} -->${html}<!-- /wp:${name} -->`;
}

/**
 * @param {Upload} upload
 * @param {{ size?: string, classes?: string, extra?: string }} [options]
 */
export function img({ id, url }, { size = 'large', classes = '', extra = '' } = {}) {
    return `<img src="${url(size)}" alt="" class="${`${classes} wp-image-${id}`.trim()}" ${extra}/>`;
}

/**
 * @param {Upload} upload
 * @param {{ size?: string, classes?: string, link?: boolean, caption?: string, lightbox?: boolean, extra?: string }} [options]
 */
export function imageBlock(upload, { size = 'large', classes = '', link, caption, lightbox = false, extra } = {}) {
    const tag = img(upload, { size, extra });
    const figure = [
        `<figure class="wp-block-image size-${size} ${classes}">`,
        link ? `<a href="${upload.url('full')}">${tag}</a>` : tag,
        caption ? `<figcaption class="wp-element-caption">${caption}</figcaption>` : '',
        '</figure>',
    ];
    const attributes = { id: upload.id, linkDestination: link ? 'media' : 'none', lightbox: { enabled: lightbox } };
    return block('image', attributes, figure.join(''));
}

/**
 * @param {string[]} contents
 * @param {string} [classes]
 */
export function columnsBlock(contents, classes = '') {
    const columns = contents.map((html) => block('column', {}, `<div class="wp-block-column">${html}</div>`));
    return block('columns', {}, `<div class="wp-block-columns ${classes}">${columns.join('')}</div>`);
}

/**
 * @param {string[]} images
 * @param {string} [classes]
 */
export function galleryBlock(images, classes = 'columns-default is-cropped') {
    return block('gallery', {}, `<figure class="wp-block-gallery has-nested-images ${classes}">${images.join('')}</figure>`);
}

/** Puts what follows beyond the distance at which browsers start to load lazily. */
export const FAR_DOWN = '<div style="height:9000px"></div>';
