<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

use Ferrotype\Plugin\Settings;

/**
 * Switches delivery by the web server on for a site whose loopback test passes, and off for any other.
 * The tickets are the switch: without them a rule does nothing, even one that only the site's owner can remove.
 *
 * @internal
 */
final class Setup
{
    public const HOOK = 'ferrotype_check_server';

    private const SWEEP_SECONDS = 5;

    /** Brings the rule and the tickets in line with the setting and the server, and books the next check. */
    public static function check(float $seconds = self::SWEEP_SECONDS): void
    {
        $settings = Settings::current();
        if (!$settings->server_delivery) {
            if (State::stored() !== null || Tickets::open_folder() !== null) {
                self::stop();
            }

            return;
        }
        // For a process that dies in what follows.
        self::schedule((int) HOUR_IN_SECONDS);
        $place = Place::current();
        try {
            self::test($settings, $place);
            $state = self::supply_tickets($settings, $place, $seconds);
        } catch (Obstacle $obstacle) {
            Tickets::close();
            // OpenLiteSpeed reads a rule only when it is restarted.
            if ($obstacle->fault !== Fault::Ignored) {
                self::release_rule($place);
            }
            $state = new State(time(), $obstacle);
        }
        $state->save();
        if ($state->cursor !== null) {
            self::schedule((int) MINUTE_IN_SECONDS);
        }
    }

    /** For a site whose event was lost, or that cannot be tested from here. */
    public static function check_soon(): void
    {
        if (Settings::current()->server_delivery && wp_next_scheduled(self::HOOK) === false) {
            self::schedule(0);
        }
    }

    /** Leaves nothing of the current site's behind but its setting. */
    public static function stop(): void
    {
        wp_clear_scheduled_hook(self::HOOK);
        State::forget();
        Tickets::close();
        self::release_rule(Place::current());
    }

    /** @throws Obstacle */
    private static function test(Settings $settings, Place $place): void
    {
        if ($settings->local_formats() === []) {
            throw new Obstacle(Fault::NoCopies);
        }
        $place->insist_on_usable();
        [$file, $block] = [Htaccess::governing($place), Rules::htaccess($place)];
        if ($file !== null && !RuleText::is_in_place(RuleText::of($file), $block)) {
            // nginx reads no such file, and may have its rule already.
            if (!str_contains(RuleText::of($file), RuleText::END) && (new Probe($place))->gets_copy()) {
                return;
            }
            self::write_rule($place, $file, $block);
        }
        if (!(new Probe($place))->gets_copy()) {
            throw $file === null ? new Obstacle(Fault::NoRule) : new Obstacle(Fault::Ignored, $file);
        }
    }

    /** @throws Obstacle */
    private static function write_rule(Place $place, string $file, string $block): void
    {
        if (RuleText::inherits(RuleText::of($file))) {
            throw new Obstacle(Fault::Inherits, $file);
        }
        (new Probe($place))->rehearse($block);
        Htaccess::add($file, $block);
    }

    /** @throws Obstacle */
    private static function supply_tickets(Settings $settings, Place $place, float $seconds): State
    {
        $terms = md5(serialize([$settings->local_formats(), $settings->exclusions, $place->uploads]));
        $last = State::stored();
        $cursor = $last?->cursor;
        if ($last?->terms !== $terms || Tickets::open_folder() !== $place->folder) {
            Tickets::close();
            Folders::make(Tickets::root());
            Tickets::open($place->folder);
            $cursor = 0;
        }

        return new State(time(), null, $terms, $cursor === null ? null : Issuing::sweep($cursor, $seconds));
    }

    /** A network's sites share the rule. */
    private static function release_rule(Place $place): void
    {
        if (Tickets::open_sites() === []) {
            Htaccess::remove($place);
        }
    }

    private static function schedule(int $seconds): void
    {
        wp_clear_scheduled_hook(self::HOOK);
        wp_schedule_single_event(time() + $seconds, self::HOOK);
    }
}
