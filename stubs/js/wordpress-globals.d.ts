/** The part of WordPress's `wp` global that php/assets may use. Declare more as it is needed. */
declare const wp: {
    a11y: { speak(message: string, politeness?: 'polite' | 'assertive'): void };
    apiFetch<Result = unknown>(request: { path: string; method?: string; data?: unknown; signal?: AbortSignal }): Promise<Result>;
    domReady(callback: () => void): void;
    i18n: {
        __(text: string, domain: string): string;
        _n(single: string, plural: string, count: number, domain: string): string;
        sprintf(format: string, ...values: (string | number)[]): string;
    };
    /** Only where the media dialog is loaded. */
    media: {
        (options: { title: string; button: { text: string }; library: { type: string } }): {
            on(event: 'select', callback: () => void): void;
            open(): void;
            state(): { get(name: 'selection'): { first(): { id: number } } };
        };
        attachment(id: string): { get(key: 'compat'): { meta: string } | undefined };
    };
};
