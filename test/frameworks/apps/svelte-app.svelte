<script lang="ts">
  import 'geo-map-elements/svelte';
  import { shops } from './shops.js';

  let view = $state({ lon: 0, lat: 0, zoom: 4 });
  let data = $state(shops(1));
  let tapped = $state('');
  let shown = $state(true);
</script>

<main>
  <button onclick={() => (data = shops(data.features.length + 1))}>Add</button>
  <button onclick={() => (view = { lon: 10, lat: 0, zoom: 5 })}>Go</button>
  <button onclick={() => (shown = !shown)}>Toggle</button>
  <output>{tapped} at {Math.round(view.lon)}</output>
  {#if shown}
    <geo-map
      basemap="none"
      lon={view.lon}
      lat={view.lat}
      zoom={view.zoom}
      ongeo-move={({ detail: { center, zoom } }) => (view = { lon: center[0], lat: center[1], zoom })}
      ongeo-tap={({ detail }) => (tapped = detail.feature?.properties?.name ?? '')}
    >
      <geo-markers {data} icon="dot" no-cluster></geo-markers>
      <geo-marker lat="5" lon={5} label="Office">{data.features.length} shops</geo-marker>
    </geo-map>
  {/if}
</main>
