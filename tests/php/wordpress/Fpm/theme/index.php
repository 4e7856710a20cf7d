<?php

/** A page of posts and nothing else. Rendering a block theme would take most of the soak's time. */

declare(strict_types=1);

echo '<!doctype html><html><head><title>Posts</title>';
remove_all_actions('wp_enqueue_scripts');
wp_head();
echo '</head><body>';
while (have_posts()) {
    the_post();
    the_content();
}
echo '</body></html>';
