<?php

declare(strict_types=1);

get_header();
the_header_image_tag();

echo '<main class="container">';
while (have_posts()) {
    the_post();
    the_title('<h1>', '</h1>');
    the_content();
}
echo '</main>';

get_footer();
