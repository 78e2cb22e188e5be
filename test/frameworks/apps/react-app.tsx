import 'geo-map-elements/react';
import { useEffect, useState } from 'react';
import { shops } from './shops.js';

export default function App() {
  const [view, setView] = useState({ lon: 0, lat: 0, zoom: 4 });
  const [count, setCount] = useState(1);
  const [tapped, setTapped] = useState('');
  const [shown, setShown] = useState(true);

  // React sets no object properties while it hydrates.
  const [isMounted, setMounted] = useState(false);
  useEffect(() => setMounted(true), []);

  return (
    <main>
      <button onClick={() => setCount(count + 1)}>Add</button>
      <button onClick={() => setView({ lon: 10, lat: 0, zoom: 5 })}>Go</button>
      <button onClick={() => setShown(!shown)}>Toggle</button>
      <output>{`${tapped} at ${Math.round(view.lon)}`}</output>
      {shown && (
        <geo-map
          basemap="none"
          {...view}
          ongeo-move={({ detail: { center, zoom } }) =>
            setView({ lon: center[0], lat: center[1], zoom })
          }
          ongeo-tap={({ detail }) => setTapped(detail.feature?.properties?.name ?? '')}
        >
          <geo-markers data={isMounted ? shops(count) : undefined} icon="dot" noCluster />
          <geo-marker lat="5" lon={5} label="Office">{`${count} shops`}</geo-marker>
        </geo-map>
      )}
    </main>
  );
}

// @ts-expect-error A zoom is a number.
export const wrongValue = <geo-map zoom="far" />;
// @ts-expect-error A tap has no zoom.
export const wrongDetail = <geo-map ongeo-tap={({ detail }) => detail.zoom} />;
