// Posts of core's blocks: every block that holds an image, and random nestings of them under random stylesheets.

import { block, imageBlock, img } from './blocks.mjs';

/** @import { Upload } from './blocks.mjs' */

export const ALIGNMENTS = ['', 'alignwide', 'alignfull', 'aligncenter', 'alignleft', 'alignright'];

const TEXT = block('paragraph', {}, `<p>${'Words beside a picture. '.repeat(6)}</p>`);
const SQUARE = 'style="aspect-ratio:1;object-fit:cover"';

/** @type {(layout: object) => (classes: string, children: string[]) => string} */
const group = (layout) => (classes, children) =>
    block('group', { layout }, `<div class="wp-block-group ${classes}">${children.join('')}</div>`);

/** @type {(bases: string[], own?: string) => (classes: string, children: string[]) => string} */
const columns = (bases, own = '') => (classes, children) => {
    /** @type {(basis: string, index: number) => string} */
    const column = (basis, index) =>
        block('column', {}, `<div class="wp-block-column" ${basis && `style="flex-basis:${basis}"`}>${children[index] ?? TEXT}</div>`);
    return block('columns', {}, `<div class="wp-block-columns ${own} ${classes}">${bases.map(column).join('')}</div>`);
};

/** @type {Record<string, (classes: string, children: string[]) => string>} Blocks that hold other blocks. */
const CONTAINERS = {
    group: group({ type: 'constrained' }),
    narrowGroup: group({ type: 'constrained', contentSize: '400px', wideSize: '900px' }),
    row: group({ type: 'flex', flexWrap: 'nowrap' }),
    stack: group({ type: 'flex', orientation: 'vertical' }),
    grid: group({ type: 'grid', columnCount: 3 }),
    fluidGrid: group({ type: 'grid' }),
    foldingGrid: group({ type: 'grid', columnCount: 4, minimumColumnWidth: '14rem' }),
    columns: columns(['', '', '']),
    unequalColumns: columns(['66.66%', '']),
    unstackedColumns: columns(['', '200px'], 'is-not-stacked-on-mobile'),
};

/** @type {(own: string) => (classes: string, uploads: Upload[]) => string} */
const gallery = (own) => (classes, [a, b]) => {
    const images = [a, b, a, a].map((upload) => imageBlock(upload)).join('');
    return block('gallery', {}, `<figure class="wp-block-gallery has-nested-images ${own} ${classes}">${images}</figure>`);
};

/** @type {(own: string) => (classes: string, uploads: Upload[]) => string} */
const mediaText = (own) => (classes, [a]) => {
    const media = `<figure class="wp-block-media-text__media">${img(a, { size: 'full', classes: 'size-full' })}</figure>`;
    const content = `<div class="wp-block-media-text__content">${TEXT}</div>`;
    return block('media-text', {}, `<div class="wp-block-media-text ${classes} ${own}">${media}${content}</div>`);
};

/** @type {(classes: string, picture: string) => string} */
const cover = (classes, picture) =>
    block('cover', {}, `<div class="wp-block-cover ${classes}">${picture}<div class="wp-block-cover__inner-container">${TEXT}</div></div>`);

/** @type {(name: string, classes: string, attributes?: object) => string} */
const dynamic = (name, classes, attributes = {}) =>
    `<!-- wp:${name} ${JSON.stringify({ ...attributes, align: classes.match(/align(\w+)/)?.[1] })} /-->`;

/** @type {Record<string, (classes: string, uploads: Upload[]) => string>} Blocks that hold images. */
const PICTURES = {
    image: (classes, [a]) => imageBlock(a, { classes }),
    fullImage: (classes, [a]) => imageBlock(a, { classes, size: 'full', link: true, caption: 'Caption' }),
    mediumImage: (classes, [a]) => imageBlock(a, { classes, size: 'medium', lightbox: true }),
    thumbnail: (classes, [a]) => imageBlock(a, { classes, size: 'thumbnail' }),
    squareImage: (classes, [a]) => imageBlock(a, { classes, extra: SQUARE }),
    resizedImage: (classes, [a]) => imageBlock(a, { classes: `is-resized ${classes}`, extra: 'style="width:220px;height:auto"' }),
    tallBox: (classes, [a]) => imageBlock(a, { classes, extra: 'style="object-fit:cover;width:200px;height:500px"' }),
    gallery: gallery('columns-default is-cropped'),
    looseGallery: gallery('columns-2'),
    mediaText: mediaText('is-stacked-on-mobile'),
    filledMediaText: mediaText('is-image-fill-element'),
    cover: (classes, [a]) => cover(classes, img(a, { classes: 'wp-block-cover__image-background', extra: 'data-object-fit="cover"' })),
    // No image names this file, or that image would be left alone.
    fixedCover: (classes, [, b]) =>
        cover(classes, `<div class="wp-block-cover__image-background has-parallax" style="background-image:url(${b.url('thumbnail')})"></div>`),
    featuredImage: (classes) => dynamic('post-featured-image', classes),
    squareFeaturedImage: (classes) => dynamic('post-featured-image', classes, { aspectRatio: '1', isLink: true }),
    logo: (classes) => dynamic('site-logo', classes, { width: 160 }),
    latestPosts: (classes) => dynamic('latest-posts', classes, { postsToShow: 2, displayFeaturedImage: true, postLayout: 'grid' }),
    queryLoop: (classes) => {
        const template = block('post-template', { layout: { type: 'grid', columnCount: 3 } }, dynamic('post-featured-image', '', { aspectRatio: '4/3' }));
        return block('query', { query: { perPage: 3, postType: 'post' } }, `<div class="wp-block-query ${classes}">${template}</div>`);
    },
    classic: (classes, [a]) => `<p>${img(a, { classes, size: 'medium_large' })}</p>`,
    shortcode: (_, [a, b]) => block('shortcode', {}, `[gallery ids="${a.id},${b.id}" size="medium"]`),
};

/**
 * @param {string} alignment
 * @param {Upload[]} uploads
 */
export function everyBlock(alignment, uploads) {
    const images = [PICTURES.image, PICTURES.squareImage].map((make) => make('', uploads));
    const blocks = [
        ...Object.values(PICTURES).map((make) => make(alignment, uploads)),
        ...Object.values(CONTAINERS).map((make) => make(alignment, images)),
    ];
    return blocks.join('<div style="clear:both"></div>');
}

/** What a stylesheet may say of an element that has a class of its own, `&`, or of what is in it. */
const RULES = [
    '& img{height:420px;object-fit:cover}',
    '& img{width:100%}',
    '& img{width:auto}',
    '& img{width:auto;height:60px}',
    '& img{max-width:none}',
    '& img{aspect-ratio:1/2;object-fit:cover}',
    '& img{height:90px;width:100%;object-fit:contain;object-position:left}',
    '& img{padding:12px;background:linear-gradient(red,blue)}',
    '& figure>img{margin:0 auto;display:block}',
    '&{max-width:none!important}',
    '&{display:block!important}',
    '&{display:grid;grid-template-columns:1fr 3fr}',
    '&{position:relative;width:96vw;max-width:none!important}',
    '&:first-child{display:none}',
];

/** What themes say of all images. */
const GENERAL_RULES = ['', 'img{width:auto}', '.wp-block-image img{width:100%}', 'figure>img{margin:0 auto;display:block}'];

/**
 * @param {number} seed
 * @param {Upload[]} uploads
 */
export function randomPost(seed, uploads) {
    let state = seed;
    /** @type {(count: number) => number} */
    const below = (count) => {
        state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
        return (state >>> 12) % count;
    };
    /** @type {<T>(choices: T[]) => T} */
    const pick = (choices) => choices[below(choices.length)];

    const rules = [pick(GENERAL_RULES)];
    const styled = () => {
        const name = `own-${rules.length}`;
        rules.push(pick(RULES).replace('&', `.${name}`));
        return name;
    };
    /** @type {(depth: number) => string} */
    const any = (depth) => {
        const classes = [below(2) ? pick(ALIGNMENTS) : '', below(4) ? '' : styled()].join(' ');
        if (depth === 0 || below(3) === 0) {
            return pick([PICTURES.image, ...Object.values(PICTURES)])(classes, below(3) ? uploads : uploads.toReversed());
        }
        const children = [any(depth - 1), any(depth - 1)];
        return below(6) ? pick(Object.values(CONTAINERS))(classes, children) : `<div class="${styled()}">${children.join('')}</div>`;
    };
    const blocks = [any(2), any(2), any(2), any(3)];
    return block('html', {}, `<style>${rules.join('')}</style>`) + blocks.join('');
}
