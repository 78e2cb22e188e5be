import 'geo-map-elements/react';
import { POPUP, ROW } from './shops.js';

export default function Panels() {
  return (
    <geo-map basemap="none" lat="47" lon="8" zoom="5" style={{ height: 800 }}>
      <geo-image src="/demo/data/radar.svg" bounds="5 45 11 49"></geo-image>
      <geo-markers src="/demo/data/shops.csv" color-by="kind">
        <template dangerouslySetInnerHTML={{ __html: POPUP }} />
      </geo-markers>
      <geo-layer id="track" src="/demo/generated/hike.gpx"></geo-layer>
      <geo-search no-places></geo-search>
      <geo-filter column="kind" position="top-right"></geo-filter>
      <geo-legend position="bottom-left"></geo-legend>
      <geo-list position="bottom-right" sort="name">
        <template dangerouslySetInnerHTML={{ __html: ROW }} />
      </geo-list>
      <geo-profile source="track" position="bottom-left"></geo-profile>
      <geo-picker value="47,8"></geo-picker>
    </geo-map>
  );
}
