<script setup lang="ts">
import 'geo-map-elements/vue';
import { ref } from 'vue';
import { shops } from './shops.js';

const view = ref({ lon: 0, lat: 0, zoom: 4 });
const data = ref(shops(1));
const tapped = ref('');
const shown = ref(true);
</script>

<template>
  <main>
    <button @click="data = shops(data.features.length + 1)">Add</button>
    <button @click="view = { lon: 10, lat: 0, zoom: 5 }">Go</button>
    <button @click="shown = !shown">Toggle</button>
    <output>{{ tapped }} at {{ Math.round(view.lon) }}</output>
    <geo-map
      v-if="shown"
      basemap="none"
      v-bind="view"
      @geo-move="
        ({ detail: { center, zoom } }) => (view = { lon: center[0], lat: center[1], zoom })
      "
      @geo-tap="({ detail }) => (tapped = detail.feature?.properties?.name ?? '')"
    >
      <geo-markers :data.prop="data" icon="dot" no-cluster />
      <geo-marker lat="5" :lon="5" label="Office">{{ data.features.length }} shops</geo-marker>
    </geo-map>
    <!-- @vue-expect-error A zoom is a number. -->
    <geo-map v-if="!shown && shown" zoom="far" />
  </main>
</template>
