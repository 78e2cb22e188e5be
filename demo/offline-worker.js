/* global importScripts, keepOffline */
importScripts('../dist/cdn/offline-worker.js');

keepOffline({
  library: '../dist/cdn/',
  files: ['offline.html', 'demo.css', 'offline-manifest.json', 'offline-icon.svg'],
});
