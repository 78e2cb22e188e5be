// Starts the app that the page's root names: over what the server rendered, if there is any.
const root = document.querySelector('[data-app]');
const isRendered = root.hasChildNodes();
const hasPanels = 'panels' in root.dataset;

const starters = {
  async react() {
    const { createElement, StrictMode } = await import('react');
    const { createRoot, hydrateRoot } = await import('react-dom/client');
    const app = createElement(
      StrictMode,
      null,
      createElement(
        (await (hasPanels ? import('./react-panels.tsx') : import('./react-app.tsx'))).default,
      ),
    );
    return isRendered ? hydrateRoot(root, app) : createRoot(root).render(app);
  },
  async vue() {
    const { createApp, createSSRApp } = await import('vue');
    (isRendered ? createSSRApp : createApp)(
      (await (hasPanels ? import('./vue-panels.vue') : import('./vue-app.vue'))).default,
    ).mount(root);
  },
  async svelte() {
    const { hydrate, mount } = await import('svelte');
    (isRendered ? hydrate : mount)(
      (await (hasPanels ? import('./svelte-panels.svelte') : import('./svelte-app.svelte')))
        .default,
      { target: root },
    );
  },
};
starters[root.dataset.app]();
