<?php

declare(strict_types=1);

$images = FerrotypeExample\images(11);
[$hero, $sized, $avatar, $teaser, $banner] = $images;
$cards = array_slice($images, 5, 3);
$list = array_slice($images, 8, 3);
$data = Ferrotype\image_data($sized, 'medium');
$credits = array_unique(array_filter(array_map(wp_get_attachment_caption(...), $images)));

get_header();
?>
<div class="hero">
    <?= Ferrotype\picture($hero, 'xs-full/1, md-full/0.5, xl-full/0.35|c t', ['loading' => 'eager']) ?>
</div>

<main class="container">
    <h1>Layouts</h1>
    <p>The picture above is square on a phone and wider on larger screens. Each image is one call in front-page.php.</p>

    <h2>A grid</h2>
    <div class="row cards">
        <?php foreach ($cards as $id) { ?>
            <figure><?= Ferrotype\image($id, 'xs-12, md-6, lg-4', ['ratio' => '4/3']) ?></figure>
        <?php } ?>
    </div>

    <h2>Registered sizes</h2>
    <?= Ferrotype\image($sized, ['medium', 'medium_large']) ?>

    <h2>A fixed width in three densities, cropped to the subject</h2>
    <?= Ferrotype\image($avatar, 96, ['ratio' => 1, 'crop' => 'auto', 'densities' => [1, 2, 3], 'class' => 'avatar']) ?>

    <h2>Slots</h2>
    <figure class="teaser">
        <?= Ferrotype\image($teaser, [
            ['media' => '(min-width: 48em)', 'width' => 300, 'ratio' => '3/4'],
            ['width' => [320, 510], 'vw' => 100, 'ratio' => '16/9'],
        ]) ?>
    </figure>

    <h2>By position in a list</h2>
    <div class="row list">
        <?php foreach ($list as $index => $id) { ?>
            <figure><?= Ferrotype\image($id, ['1' => 'xs-12/0.25', 'n' => 'xs-6/0.5'], ['nth' => $index + 1]) ?></figure>
        <?php } ?>
    </div>

    <h2>Data</h2>
    <pre><?= esc_html((string) wp_json_encode($data, JSON_PRETTY_PRINT | JSON_UNESCAPED_SLASHES)) ?></pre>
</main>

<?= Ferrotype\background($banner, '0:768/0.5, 768:1400/0.25', ['selector' => '.banner']) ?>
<div class="banner">A background</div>

<footer class="container">Photographs: <?= wp_kses_post(implode('; ', $credits)) ?></footer>
<?php

get_footer();
