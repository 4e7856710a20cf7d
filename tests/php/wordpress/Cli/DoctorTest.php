<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Cli;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Job;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\WordPressTestCase;

final class DoctorTest extends WordPressTestCase
{
    protected function setUp(): void
    {
        parent::setUp();
        // Test sites run no cron, so core's events grow late as the suite goes on.
        _set_cron_array([]);
    }

    public function test_a_sound_site_passes_and_no_test_file_is_left(): void
    {
        update_option('ferrotype', ['formats' => ['avif', 'webp']]);

        $findings = self::findings(0);

        self::assertSame(
            [
                'extension',
                'codecs',
                'cpu',
                'cron',
                'disk',
                'failures',
                'copies',
                'offloading',
                'server-delivery',
                'web-php',
                'media-type',
            ],
            array_keys($findings),
        );
        // Which instructions the processor has is not up to the test.
        unset($findings['cpu']);
        self::assertSame(['good'], array_unique(array_column($findings, 'level')));
        self::assertStringContainsString('AVIF: libavif', $findings['codecs']['detail']);
        self::assertStringContainsString('image/avif, image/webp', $findings['media-type']['detail']);
        self::assertSame([], glob(wp_upload_dir()['basedir'] . '/*ferrotype*'));
    }

    public function test_without_an_engine_it_and_the_commands_that_need_it_give_the_cure(): void
    {
        $doctor = Site::main()->wp_without_engine('ferrotype', 'doctor');
        $regenerate = Site::main()->wp_without_engine('ferrotype', 'regenerate', '--yes');

        self::assertSame([1, 1], [$doctor->exit_code, $regenerate->exit_code]);
        self::assertMatchesRegularExpression(
            '/^problem .*\n.*disables proc_open.*is not loaded.*\n +Cure: Take proc_open out of.*install version/',
            $doctor->stdout,
        );
        self::assertStringContainsString('It has the engine that this one lacks', $doctor->stdout);
        self::assertStringContainsString('disable_functions', $regenerate->stderr);
    }

    /** @group slow */
    public function test_a_web_server_without_an_engine_is_a_problem(): void
    {
        $site = Site::create(['ENGINE' => 'none']);
        $doctor = static fn(): Process => Process::script(
            'wp.sh',
            [$site->directory, 'ferrotype', 'doctor'],
            ['ENGINE' => 'extension'],
        );

        $run = $doctor();
        self::assertSame(1, $run->exit_code);
        self::assertStringContainsString('problem  The web server’s PHP has no engine', $run->stdout);
        self::assertStringContainsString('Cure: Take proc_open out of disable_functions', $run->stdout);
    }

    public function test_it_names_the_engine_of_the_command_line_and_of_the_web_server(): void
    {
        $run = Process::script('wp.sh', [Site::main()->directory, 'ferrotype', 'doctor'], ['ENGINE' => 'executable']);

        self::assertStringStartsWith('good     Ferrotype has its executable', $run->output());
        self::assertStringContainsString(
            'There, Ferrotype runs on ' . (extension_loaded('ferrotype') ? 'its PHP extension' : 'the executable'),
            $run->stdout,
        );
    }

    public function test_other_limits_than_the_web_server_s_and_a_late_cron_are_warnings(): void
    {
        wp_schedule_single_event(time() - DAY_IN_SECONDS, 'example');

        $findings = self::findings(0, "--exec=define('FERROTYPE_MAX_MEGAPIXELS', 12);");

        self::assertSame(['warning', 'warning'], [$findings['web-php']['level'], $findings['cron']['level']]);
        self::assertSame('ferrotype.max_megapixels is 250 there and 12 here.', $findings['web-php']['detail']);
    }

    public function test_an_old_job_is_a_problem_only_while_cron_leaves_the_queue_alone(): void
    {
        $id = wp_insert_attachment(['post_mime_type' => 'image/jpeg']);
        $old_job = (new Job($id, new Scope(), time() - DAY_IN_SECONDS))->value();
        do_action('ferrotype_run_queue');
        add_post_meta($id, Jobs::KEY, $old_job);
        self::assertSame('good', self::findings(0)['cron']['level']);

        delete_option('ferrotype_last_run');
        $cron = self::findings(1)['cron'];
        self::assertMatchesRegularExpression('/^1 image is waiting, .* not worked on it for 1 day\./', $cron['detail']);
        self::assertStringContainsString('wp cron event run', $cron['cure']);
    }

    public function test_avif_served_as_plain_bytes_is_a_problem(): void
    {
        $uploads = wp_upload_dir()['basedir'];
        $script = 'header("Content-Type: application/octet-stream"); readfile(__DIR__ . "/" . basename($_GET["file"]));';
        file_put_contents("{$uploads}/old-server.php", "<?php {$script}");
        update_option('upload_url_path', wp_upload_dir()['baseurl'] . '/old-server.php?file=');

        $finding = self::findings(1)['media-type'];
        unlink("{$uploads}/old-server.php");

        self::assertStringContainsString('"application/octet-stream" instead of image/avif', $finding['detail']);
        self::assertStringContainsString('AddType image/avif .avif', $finding['cure']);
    }

    public function test_a_site_that_does_not_answer_gives_warnings_rather_than_verdicts(): void
    {
        update_option('siteurl', Site::main()->url . '/not/here');

        $findings = self::findings(0);

        self::assertSame(['warning', 'warning'], [$findings['web-php']['level'], $findings['media-type']['level']]);
    }

    public function test_the_web_server_describes_its_php_to_no_one_else(): void
    {
        $form = ['action' => 'ferrotype_describe_php', 'expiry' => time() + 60, 'signature' => 'wrong'];

        $response = wp_remote_post(admin_url('admin-ajax.php'), ['body' => $form]);

        self::assertSame([403, '{"success":false}'], [$response['response']['code'], $response['body']]);
    }

    /** @return array<string, array{level: string, title: string, detail: string, cure: string}> */
    private static function findings(int $exit_code, string ...$flags): array
    {
        $run = Site::main()->wp('ferrotype', 'doctor', '--format=json', ...$flags);
        self::assertSame($exit_code, $run->exit_code, $run->stdout . $run->stderr);

        return json_decode($run->stdout, true);
    }
}
