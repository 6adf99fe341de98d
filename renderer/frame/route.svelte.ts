type Params = Record<string, string | undefined>;

function read(): { screen: string; params: Params } {
  const [path = '', search = ''] = location.hash.replace(/^#\/?/, '').split('?');
  return { screen: path || 'bands', params: Object.fromEntries(new URLSearchParams(search)) };
}

/** `#/bands?class=SPX` is the screen `bands` with the parameter `class`. */
export const route = $state(read());

addEventListener('hashchange', () => Object.assign(route, read()));

export function href(screen: string, params: Params = {}): string {
  const search = Object.entries(params)
    .flatMap(([name, value]) => (value ? `${name}=${encodeURIComponent(value)}` : []))
    .join('&');
  return `#/${screen}${search && `?${search}`}`;
}

export function go(screen: string, params: Params = {}, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', href(screen, params));
  Object.assign(route, read());
}
