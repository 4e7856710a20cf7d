<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Cleanup;

use Ferrotype\Plugin\Library\Progress\Receipt;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Storage\Database;
use RuntimeException;

/**
 * The image files that the site's content names, from one reading of each table.
 * Only names are compared, since a link may go through a CDN or an earlier address of the site.
 *
 * @internal
 */
final class Links
{
    /** A name counts from its last odd character on, which comes to the same in a page as on the disk. */
    private const FILE_NAME = '/(?<![\w.\x80-\xff-])[\w.\x80-\xff-]{0,255}?\.(?:jpe?g|png|gif|webp|avif)(?![a-z])/i';

    /** These describe files rather than use them. */
    private const OWN_RECORDS = [
        Attachment::METADATA_KEY,
        '_wp_attachment_backup_sizes',
        '_wp_attached_file',
        Manifest::KEY,
        Receipt::KEY,
        Status::FAILURE_KEY,
    ];

    private readonly NameSet $names;

    /** @throws RuntimeException */
    public function __construct()
    {
        $this->names = new NameSet();
        $this->read('{posts}', 'ID', 'post_content');
        $this->read('{posts}', 'ID', 'post_excerpt');
        $this->read(
            '{postmeta}',
            'meta_id',
            'meta_value',
            "meta_key NOT IN ('" . implode("', '", self::OWN_RECORDS) . "')",
        );
        $this->read('{options}', 'option_id', 'option_value', "SUBSTR(option_name, 1, 11) <> '_transient_'");
        $this->read('{termmeta}', 'meta_id', 'meta_value');
        $this->read('{term_taxonomy}', 'term_taxonomy_id', 'description');
        $this->read('{comments}', 'comment_ID', 'comment_content');
        $this->read('{usermeta}', 'umeta_id', 'meta_value');
    }

    /**
     * Also true of a name that the search could not have found.
     *
     * @throws RuntimeException
     */
    public function may_name(string $file): bool
    {
        $names = self::names_in($file);

        return $names === [] || $this->names->has($names[count($names) - 1]);
    }

    /** @throws RuntimeException */
    private function read(string $table, string $key, string $column, string $condition = '1 = 1'): void
    {
        $patterns = array_map(Database::containing(...), ['jpg', 'jpeg', 'png', 'gif', 'webp', 'avif']);
        $has_image = implode(' OR ', array_fill(0, count($patterns), "{$column} LIKE %s"));
        $select = "SELECT {$key}, {$column} FROM {$table} WHERE {$condition} AND ({$has_image})";
        foreach (Scan::pages($select, $key, $patterns) as $rows) {
            foreach (array_column($rows, 1) as $text) {
                array_map($this->names->add(...), self::names_in($text));
            }
        }
    }

    /**
     * @return list<string>
     * @throws RuntimeException
     */
    private static function names_in(string $text): array
    {
        $found = [];
        if (preg_match_all(self::FILE_NAME, self::decoded(self::decoded($text)), $found) === false) {
            throw new RuntimeException('Searching the content failed: ' . preg_last_error_msg());
        }

        return array_values($found[0] ?? []);
    }

    /** Page builders store addresses inside JSON, HTML and URL encoding, often one within another. */
    private static function decoded(string $text): string
    {
        $unescaped = preg_replace_callback(
            '/(?:\\\\++u[0-9a-f]{4})++/i',
            static fn(array $escape): string => (string) json_decode(
                '"' . (string) preg_replace('/\\\\+/', '\\\\', $escape[0] ?? '') . '"',
            ),
            $text,
        );

        return rawurldecode(html_entity_decode($unescaped ?? $text, ENT_QUOTES | ENT_HTML5, 'UTF-8'));
    }
}
