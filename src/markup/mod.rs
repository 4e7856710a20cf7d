//! One description of a responsive image, its renderers, and the rewriter that finds images in a page.
