<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Sizes;

use Ferrotype\Plugin\Library\Events\FocalPointChange;
use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\SizesTestCase;

/** @group slow */
final class CleanupTest extends SizesTestCase
{
    public function test_prune_takes_the_withdrawn_crops_and_purge_the_rest(): void
    {
        $id = self::upload(self::stripes());
        self::want($id, 100, 100, 'focal');
        self::want($id, 500, 167, '');
        self::run_queue();
        FocalPointChange::apply($id, [0.1, 0.5]);
        self::run_queue();
        $jpegs = static fn() => array_values(preg_grep('/\.jpg$/', self::uploaded_files()));
        $cores = ['stripes-300x100.jpg', 'stripes-768x256.jpg', 'stripes-at0-0-150x150.jpg', 'stripes.jpg'];
        $extras = ['stripes-at0-0-100x100.jpg', 'stripes-at0-0-500x167.jpg'];
        self::assertEqualsCanonicalizing(
            [...$cores, ...$extras, 'stripes-150x150.jpg', 'stripes-at333-0-100x100.jpg'],
            $jpegs(),
        );

        Site::main()->wp('ferrotype', 'prune', '--delete', '--yes')->output();
        self::assertEqualsCanonicalizing([...$cores, ...$extras], $jpegs());
        self::assertSame([], preg_grep('/at333/', self::uploaded_files()));
        self::assertSame($extras, array_column(self::renditions($id), 'file'));

        Site::main()->wp('ferrotype', 'purge', '--yes')->output();
        self::assertEqualsCanonicalizing($cores, self::uploaded_files());
        self::assertSame([], self::renditions($id));
    }

    public function test_a_restore_does_not_bring_back_a_pruned_file(): void
    {
        $id = self::upload(self::stripes());
        self::want($id, 100, 100, 'focal');
        self::run_queue();
        self::edit($id, [['r' => 180]]);
        Site::main()->wp('ferrotype', 'prune', '--delete', '--yes')->output();
        wp_cache_flush();
        wp_restore_image($id);

        self::assertSame([], self::renditions($id));
        self::run_queue();
        self::assertSame(['focal' => 'green'], self::stripes_by_crop($id));
    }
}
