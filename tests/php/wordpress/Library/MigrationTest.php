<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Progress\Figures;
use Ferrotype\Plugin\Library\Progress\Ledger;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Queue\Audit;
use Ferrotype\Tests\Support\Outsiders;
use Ferrotype\Tests\Support\RecordsTestCase;

/**
 * The JSON file holds the rows and files of a library that release 0.1.0 made, untouched. It has four attachments:
 * `plain`; `edited`; `marked`, whose large size got a faint watermark before its copies were made; and `imported`,
 * which arrived with the meta of `plain` and was then regenerated.
 */
final class MigrationTest extends RecordsTestCase
{
    /** @var array<string, int> */
    private array $ids = [];

    protected function setUp(): void
    {
        parent::setUp();
        $library = json_decode(file_get_contents(__DIR__ . '/written-by-0.1.0.json'), true);
        foreach ($library['files'] as $name => $bytes) {
            file_put_contents(self::uploads_path($name), base64_decode($bytes, true));
        }
        foreach ($library['meta'] as $name => $rows) {
            $id = wp_insert_post(['post_type' => 'attachment', 'post_mime_type' => 'image/jpeg']);
            foreach ($rows as $key => [$value]) {
                $GLOBALS['wpdb']->insert($GLOBALS['wpdb']->postmeta, [
                    'post_id' => $id,
                    'meta_key' => $key,
                    'meta_value' => $value,
                ]);
            }
            $this->ids[$name] = $id;
        }
        wp_cache_flush();
    }

    public function test_pages_link_its_copies_before_any_work_but_not_those_that_lack_a_mark(): void
    {
        foreach (['plain', 'edited', 'imported'] as $name) {
            self::assertCount(4, self::linked_copies($this->ids[$name]), $name);
            self::assertStringContainsString('data:image/webp', self::page($this->ids[$name]));
        }
        self::assertSame([], preg_grep('/240x180-jpg|180x135/', self::linked($this->ids['marked'])));
    }

    public function test_it_is_migrated_with_nothing_encoded_again_but_what_lacks_a_mark(): void
    {
        $metadata = array_map(wp_get_attachment_metadata(...), array_diff_key($this->ids, ['marked' => true]));
        $files = self::all_files();
        self::assertSame(0, Audit::run()->repairs, 'A migration is no damage to warn of');

        self::assertEqualsCanonicalizing(
            ['marked-240x180-jpg.avif', 'marked-at0-0-180x135.jpg', 'marked-at0-0-180x135-jpg.avif'],
            self::files_written_by(self::run_queue(...)),
        );

        self::assertSame($files, self::all_files());
        self::assertSame($metadata, array_map(
            wp_get_attachment_metadata(...),
            array_intersect_key($this->ids, $metadata),
        ));
        foreach ($this->ids as $id) {
            self::assertSame(2, get_post_meta($id, Manifest::KEY, true)['version']);
            self::assert_page_is_true($id, tolerance: 4);
        }
        self::assertSame([0, 100], [Audit::run()->repairs, Coverage::totals()['percent']]);
        require_once ABSPATH . 'wp-admin/includes/image-edit.php';
        wp_restore_image($this->ids['edited']);
        self::assertContains('edited-jpg.avif', self::linked_copies($this->ids['edited']));
    }

    public function test_its_figures_are_right_before_any_work(): void
    {
        delete_option('ferrotype_ledger_is_whole');
        $id = $this->ids['plain'];
        $bytes = static fn(string $pattern): int => array_sum(array_map(
            static fn($file) => filesize(self::uploads_path($file)),
            preg_grep($pattern, self::all_files()),
        ));
        $added = $bytes('/^photo-(?!1-)(at0|.*avif$)/');
        $figures = new Figures(1, $bytes('/^photo-240x180\.jpg/'), $bytes('/^photo-240x180-jpg/'), $added);

        $status = self::status();
        wp_cache_flush();

        self::assertEquals($figures, Ledger::of($id));
        self::assertSame([4, Ledger::total()->after], [Ledger::total()->images, $status['bytes_after']]);
        self::assertStringStartsWith("{$figures->percent_smaller()}% smaller", self::column($id));
        // Its copy lacks the mark, so pages do without it.
        self::assertSame(0, Ledger::of($this->ids['marked'])->percent_smaller());
    }

    public function test_each_attachment_takes_its_own_files_with_it_and_no_others(): void
    {
        foreach ([
            'imported' => '/^photo-1[-.]/',
            'edited' => '/^edited/',
            'marked' => '/^marked/',
            'plain' => '/^photo/',
        ] as $name => $own) {
            $others = array_values(preg_grep($own, self::all_files(), PREG_GREP_INVERT));
            wp_delete_attachment($this->ids[$name], true);
            self::assertSame($others, self::all_files(), $name);
        }
    }

    public function test_a_move_before_the_migration_leaves_no_orphan(): void
    {
        Outsiders::move($this->ids['marked'], 'trips');
        self::run_queue();

        self::assertSame([], preg_grep('/^marked/', self::all_files()));
        self::assertCount(4, self::linked_copies($this->ids['marked']));
    }
}
