<script lang="ts">
  import 'geo-map-elements/svelte';
  import { POPUP, ROW } from './shops.js';
</script>

<geo-map basemap="none" lat="47" lon="8" zoom="5" style="height: 800px">
  <geo-image src="/demo/data/radar.svg" bounds="5 45 11 49"></geo-image>
  <geo-markers src="/demo/data/shops.csv" color-by="kind"><template>{@html POPUP}</template></geo-markers>
  <geo-layer id="track" src="/demo/generated/hike.gpx"></geo-layer>
  <geo-search no-places></geo-search>
  <geo-filter column="kind" position="top-right"></geo-filter>
  <geo-legend position="bottom-left"></geo-legend>
  <geo-list position="bottom-right" sort="name"><template>{@html ROW}</template></geo-list>
  <geo-profile source="track" position="bottom-left"></geo-profile>
  <geo-picker value="47,8"></geo-picker>
</geo-map>
