<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

/** The base of tests that have the served site answer with a template of their own. */
abstract class TemplateTestCase extends DeliveryTestCase
{
    private const PLUGIN = WPMU_PLUGIN_DIR . '/template-test.php';

    /** @param string $setup PHP that runs as a must-use plugin. */
    protected static function use_template(string $template, string $setup = ''): void
    {
        $file = self::temp_directory() . '/template.php';
        file_put_contents($file, $template);
        file_put_contents(self::PLUGIN, "<?php add_filter('template_include', fn() => '{$file}'); {$setup}");
    }

    protected static function use_page(string $body, string $setup = ''): void
    {
        self::use_template("<?php wp_head(); ?>{$body}", $setup);
    }

    protected function tearDown(): void
    {
        array_map(unlink(...), glob(self::PLUGIN));
        parent::tearDown();
    }
}
