// Indonesian. Made by a language model.
export default {
  // The map
  Map: 'Peta',
  'Zoom in': 'Perbesar',
  'Zoom out': 'Perkecil',
  Close: 'Tutup',
  'Turn north up': 'Arahkan ke utara',
  'Full screen': 'Layar penuh',
  'Leave full screen': 'Keluar dari layar penuh',
  Basemap: 'Peta dasar',
  Layers: 'Lapisan',
  'Show in 2D': 'Tampilkan dalam 2D',
  'Show in 3D': 'Tampilkan dalam 3D',
  'Use Ctrl + scroll to zoom the map': 'Gunakan Ctrl + gulir untuk memperbesar peta',
  'Use ⌘ + scroll to zoom the map': 'Gunakan ⌘ + gulir untuk memperbesar peta',
  'Use two fingers to move the map': 'Gunakan dua jari untuk menggeser peta',
  'This map loads content from {hosts}, which will see your IP address.':
    'Peta ini memuat konten dari {hosts}, yang akan melihat alamat IP Anda.',
  'Load the map': 'Muat peta',
  'Loading {name}: {amount}': 'Memuat {name}: {amount}',
  'Reading {name}: {amount}': 'Membaca {name}: {amount}',
  Stop: 'Hentikan',
  'The data is stale: it is from {time}. Trying again.':
    'Data sudah usang (terakhir diperbarui: {time}). Mencoba lagi.',
  'Zoom in to see {name}.': 'Perbesar untuk melihat {name}.',
  'this layer': 'lapisan ini',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'Kartu grafis menghentikan tampilan 3D, jadi untuk sementara peta datar.',
  Marker: 'Penanda',
  Markers: 'Penanda',
  'More markers': 'Penanda lainnya',
  'Cluster of {count} markers': 'Kelompok {count} penanda',
  Details: 'Detail',
  'Follow again': 'Ikuti lagi',
  'Previous stop': 'Perhentian sebelumnya',
  'Next stop': 'Perhentian berikutnya',
  'Play the tour': 'Putar tur',
  'Pause the tour': 'Jeda tur',

  // Panels
  Legend: 'Legenda',
  Other: 'Lainnya',
  'No data': 'Tidak ada data',
  All: 'Semua',
  'Under {high}': 'Di bawah {high}',
  '{low} or more': '{low} atau lebih',
  '{low} to {high}': '{low} sampai {high}',
  '{count} of {total}': '{count} dari {total}',
  Search: 'Cari',
  'Search {name}': 'Cari {name}',
  'Search to see more.': 'Cari untuk melihat lainnya.',
  'Nothing matches.': 'Tidak ada yang cocok.',
  Yes: 'Ya',
  No: 'Tidak',
  Clear: 'Bersihkan',
  Play: 'Putar',
  Pause: 'Jeda',
  '{name}, from': '{name}, dari',
  '{name}, to': '{name}, sampai',
  List: 'Daftar',
  'There is nothing to list.': 'Daftar kosong.',
  'Nothing is in view.': 'Tidak ada apa pun di area ini.',
  'Show {name} on the map': 'Tampilkan {name} di peta',
  'Near me': 'Di dekat saya',
  Region: 'Wilayah',
  'Results: {count}': 'Hasil: {count}',
  'Searching…': 'Mencari…',
  'Press Enter to search for an address.': 'Tekan Enter untuk mencari alamat.',
  'Nothing was found.': 'Tidak ada yang ditemukan.',
  'The search is not available. Try again.': 'Pencarian tidak tersedia. Coba lagi.',
  'Allow the map to search for addresses.': 'Izinkan peta mencari alamat.',
  'Chosen position': 'Posisi yang dipilih',
  'Tap the map to choose a place.': 'Ketuk peta untuk memilih tempat.',
  'Choose the middle of the map': 'Pilih tengah peta',
  'Use my location': 'Gunakan lokasi saya',
  'Choose a place on the map.': 'Pilih tempat di peta.',
  Elevation: 'Ketinggian',
  Distance: 'Jarak',
  Ascent: 'Tanjakan',
  Descent: 'Turunan',
  Highest: 'Tertinggi',
  Time: 'Waktu',
  'This track has no heights.': 'Jalur ini tidak memiliki data ketinggian.',
  'There is no track to show.': 'Tidak ada jalur untuk ditampilkan.',

  // Location and fences
  'Show my location': 'Tampilkan lokasi saya',
  'This site may not see your location. Allow it in the settings of your browser.':
    'Situs ini tidak boleh melihat lokasi Anda. Izinkan di setelan browser.',
  'Your location is not available. Check that location services are on.':
    'Lokasi Anda tidak tersedia. Pastikan layanan lokasi aktif.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'Pencarian lokasi terlalu lama. Coba lagi di tempat terbuka.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'Halaman ini tidak boleh meminta lokasi Anda. Pemiliknya harus mengizinkan geolocation di Permissions-Policy dan di setiap frame yang memuatnya.',
  'Your location is only available to pages on https.':
    'Lokasi Anda hanya tersedia untuk halaman https.',
  'You entered {fence}': 'Anda memasuki {fence}',
  '{subject} entered {fence}': '{subject} memasuki {fence}',
  'You left {fence}': 'Anda meninggalkan {fence}',
  '{subject} left {fence}': '{subject} meninggalkan {fence}',
  'You are staying in {fence}': 'Anda masih berada di {fence}',
  '{subject} is staying in {fence}': '{subject} masih berada di {fence}',
  'You passed through {fence}': 'Anda melintasi {fence}',
  '{subject} passed through {fence}': '{subject} melintasi {fence}',
  'This site cannot show notifications.': 'Situs ini tidak dapat menampilkan notifikasi.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'Zona tidak dapat disimpan: penyimpanan browser penuh atau diblokir.',

  // Drawing
  'Drawing tools': 'Alat gambar',
  Editing: 'Penyuntingan',
  'Draw a point': 'Gambar titik',
  'Draw a line': 'Gambar garis',
  'Draw a polygon': 'Gambar poligon',
  'Draw a rectangle': 'Gambar persegi panjang',
  'Draw a circle': 'Gambar lingkaran',
  'Draw freehand': 'Gambar bebas',
  'Cut a hole': 'Buat lubang',
  Undo: 'Urungkan',
  Redo: 'Ulangi',
  Combine: 'Gabungkan',
  'Split up': 'Pisahkan',
  Delete: 'Hapus',
  Finish: 'Selesai',
  Cancel: 'Batal',
  Point: 'Titik',
  Line: 'Garis',
  Polygon: 'Poligon',
  Rectangle: 'Persegi panjang',
  Circle: 'Lingkaran',
  'Group of shapes': 'Kelompok bentuk',
  '{count} shapes': '{count} bentuk',
  'Length {length}': 'Panjang {length}',
  'Perimeter {length}': 'Keliling {length}',
  'Radius {length}': 'Jari-jari {length}',
  'Area {area}': 'Luas {area}',
  'Choose a place for the point.': 'Pilih tempat untuk titik.',
  'Choose a corner, or drag.': 'Pilih satu sudut, atau seret.',
  'Choose the opposite corner.': 'Pilih sudut yang berseberangan.',
  'Choose the centre, or drag from it.': 'Pilih pusatnya, atau seret dari sana.',
  'Choose a place on the rim.': 'Pilih titik di tepi lingkaran.',
  'Drag to draw.': 'Seret untuk menggambar.',
  'Choose the first point.': 'Pilih titik pertama.',
  'Choose the next point.': 'Pilih titik berikutnya.',
  'Add points, or choose the first one to finish.':
    'Tambahkan titik, atau pilih titik pertama untuk selesai.',
  'Add points, or choose the last one to finish.':
    'Tambahkan titik, atau pilih titik terakhir untuk selesai.',
  'Start the hole inside a polygon.': 'Mulai lubang di dalam poligon.',
  'Added: {shape}.': 'Ditambahkan: {shape}.',
  'Moved: {shape}.': 'Dipindahkan: {shape}.',
  'Changed: {shape}.': 'Diubah: {shape}.',
  'Deleted: {shape}.': 'Dihapus: {shape}.',
  'Selected: {shape}.': 'Dipilih: {shape}.',
  'Combined.': 'Digabungkan.',
  'Split up.': 'Dipisahkan.',
  'Undone.': 'Diurungkan.',
  'Redone.': 'Diulangi.',
  'Point {number}, at latitude {lat}, longitude {lon}.':
    'Titik {number}, lintang {lat}, bujur {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    'Titik sudut {number} dari {count}, lintang {lat}, bujur {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N dan P memilih bentuk berikutnya dan sebelumnya. Tombol panah memindahkannya, dan Enter menyuntingnya.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N dan P memilih titik sudut. Tombol panah memindahkannya, I menyisipkan, dan Delete menghapusnya.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'Tombol panah menggerakkan bidikan. Spasi menaruh titik, Enter menyelesaikan, dan Escape membatalkan.',
  'Select a vertex that has an edge after it.': 'Pilih titik sudut yang diikuti sebuah sisi.',
  'A rectangle or a circle keeps all its vertices.':
    'Persegi panjang atau lingkaran mempertahankan semua titik sudutnya.',
  'Only one shape is allowed.': 'Hanya satu bentuk yang diizinkan.',
  'At most {count} shapes are allowed.': 'Paling banyak {count} bentuk yang diizinkan.',
  'A hole must lie inside the outline, and cross no edge.':
    'Lubang harus berada di dalam garis tepi dan tidak memotong sisi mana pun.',
  'The outline must enclose an area, and must not cross itself.':
    'Garis tepi harus melingkupi suatu area dan tidak memotong dirinya sendiri.',
  'A line needs two different points.': 'Garis memerlukan dua titik yang berbeda.',
  'The area must be at least {area}.': 'Luas minimal {area}.',
  'The area must be at most {area}.': 'Luas maksimal {area}.',
  'Stay inside the marked boundary.': 'Tetaplah di dalam batas yang ditandai.',
  'This shape is not allowed.': 'Bentuk ini tidak diizinkan.',
  'The feature has no geometry.': 'Objek ini tidak memiliki geometri.',
  '{count} of {total} shapes were left out. {reason}':
    '{count} dari {total} bentuk dilewati. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'Gambar tersimpan belum dimuat, jadi gambar ini tidak dapat dikirim.',
  'Draw a shape on the map.': 'Gambar sebuah bentuk di peta.',

  // Offline areas
  'Offline areas': 'Area offline',
  'Saved areas': 'Area tersimpan',
  'Name of the area': 'Nama area',
  'Area {number}': 'Area {number}',
  'Save this area': 'Simpan area ini',
  'Estimating…': 'Memperkirakan…',
  '{tiles} tiles, about {size}': '{tiles} ubin, sekitar {size}',
  '{loaded} of {total} tiles': '{loaded} dari {total} ubin',
  'This area is too large. Zoom in to save it.':
    'Area ini terlalu luas. Perbesar peta untuk menyimpannya.',
  Incomplete: 'Belum lengkap',
  Keep: 'Pertahankan',
  'Cancelled.': 'Dibatalkan.',
  'Saving “{name}”': 'Menyimpan “{name}”',
  'Saved “{name}”.': '“{name}” disimpan.',
  'Refresh “{name}”': 'Perbarui “{name}”',
  'Resume “{name}”': 'Lanjutkan “{name}”',
  'Delete “{name}”': 'Hapus “{name}”',
  'Delete “{name}”?': 'Hapus “{name}”?',
  'Deleted “{name}”.': '“{name}” dihapus.',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'Penyimpanan situs ini penuh. Hapus area tersimpan, atau simpan yang lebih kecil.',

  // Licences
  Licence: 'Lisensi',
  'Licence key': 'Kunci lisensi',
  'Your licence key': 'Kunci lisensi Anda',
  Activate: 'Aktifkan',
  'Buy a licence': 'Beli lisensi',
  'Check again': 'Periksa lagi',
  'Renew now': 'Perbarui sekarang',
  'Deactivate…': 'Nonaktifkan…',
  Deactivate: 'Nonaktifkan',
  'Keep it': 'Pertahankan',
  'Try online': 'Coba online',
  'Open the checkout': 'Buka pembayaran',
  'No camera?': 'Tidak ada kamera?',
  Request: 'Permintaan',
  'Key from the phone': 'Kunci dari ponsel',
  'QR code of the request': 'Kode QR permintaan',
  'QR code of the checkout': 'Kode QR pembayaran',
  'One moment…': 'Sebentar…',
  'Waiting for the payment…': 'Menunggu pembayaran…',
  'Contacting the licence server…': 'Menghubungi server lisensi…',
  '{name} needs a licence for “{product}”.': '{name} memerlukan lisensi untuk “{product}”.',
  'Enter your licence key, or buy a licence.': 'Masukkan kunci lisensi Anda, atau beli lisensi.',
  'Active on this device.': 'Aktif di perangkat ini.',
  'It is valid until {date}.': 'Berlaku hingga {date}.',
  'Connect to the internet before {date} to keep using it.':
    'Sambungkan ke internet sebelum {date} agar tetap dapat digunakan.',
  'Keep it: you need it to move the licence to another device.':
    'Simpanlah: kunci ini diperlukan untuk memindahkan lisensi ke perangkat lain.',
  'The licence is free for another device.': 'Lisensi bebas dipakai di perangkat lain.',
  'The licence has been revoked.': 'Lisensi telah dicabut.',
  'The licence has expired.': 'Lisensi telah kedaluwarsa.',
  'The licence could not be renewed in time.': 'Lisensi tidak dapat diperbarui tepat waktu.',
  'The licence is overdue for renewal.': 'Lisensi terlambat diperbarui.',
  'The licence stops working here at once, and can then be activated on another device.':
    'Lisensi langsung berhenti di sini, lalu dapat diaktifkan di perangkat lain.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'Lisensi tidak berlaku lagi di sini. Untuk melepasnya bagi perangkat lain, pindai kode ini dengan ponsel.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'Server lisensi tidak terjangkau. Pindai kode ini dengan ponsel, lalu ketik kunci yang ditampilkan.',
  'Open {address} on another device, and paste this:':
    'Buka {address} di perangkat lain, lalu tempel ini:',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'Bayar di sini, atau pindai kode untuk membayar lewat ponsel. Lisensi akan aktif sendiri.',
  'The licence server cannot be reached. Check the connection and try again.':
    'Server lisensi tidak terjangkau. Periksa koneksi dan coba lagi.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'Server lisensi tidak terjangkau. Pindai kode dengan ponsel untuk menyelesaikan.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'Ini bukan kunci lisensi. Contoh kunci: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'Kunci dari ponsel terdiri dari 20 huruf dan angka. Periksa ketikan Anda.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'Kunci ini tidak cocok dengan permintaan di perangkat ini. Periksa, atau pindai kode lagi.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'Jawaban server lisensi tidak valid di sini. Penjual perlu memeriksa kunci publik.',
  'The licence seems to have expired already. Check the date on this device.':
    'Lisensi tampaknya sudah kedaluwarsa. Periksa tanggal di perangkat ini.',
  'No request is waiting for this key. Start again.':
    'Tidak ada permintaan yang menunggu kunci ini. Mulai lagi.',
  'There is no licence on this device. Activate one first.':
    'Tidak ada lisensi di perangkat ini. Aktifkan dahulu.',
  'This device has a licence already. Deactivate that one first.':
    'Perangkat ini sudah memiliki lisensi. Nonaktifkan dahulu.',
  'A deactivation is under way. Finish it first.':
    'Penonaktifan sedang berlangsung. Selesaikan dahulu.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'Pembelian dibatalkan. Jika sudah membayar, minta kunci Anda kepada penjual.',
  'Licences need a secure page. Open it with https, or on localhost.':
    'Lisensi memerlukan halaman aman. Buka dengan https, atau di localhost.',
  'The checkout has no web address. Tell the seller.':
    'Halaman pembayaran tidak memiliki alamat web. Beri tahu penjual.',
  'The licence was stored by a newer version of this page. Load that version.':
    'Lisensi disimpan oleh versi halaman ini yang lebih baru. Muat versi tersebut.',
  'The browser cannot store the licence. Allow this site to keep data.':
    'Browser tidak dapat menyimpan lisensi. Izinkan situs ini menyimpan data.',
  'This licence key is not known. Check it against your receipt.':
    'Kunci lisensi ini tidak dikenal. Cocokkan dengan bukti pembelian Anda.',
  'This licence key is for another product. Use the key for this one.':
    'Kunci lisensi ini untuk produk lain. Gunakan kunci untuk produk ini.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'Lisensi ini dipakai di perangkat lain. Nonaktifkan di sana, atau minta penjual melepasnya.',
  'This licence has expired. Ask the seller to extend it.':
    'Lisensi ini telah kedaluwarsa. Minta penjual memperpanjangnya.',
  'This licence has been revoked. Contact the seller.':
    'Lisensi ini telah dicabut. Hubungi penjual.',
  'This licence was released from this device. Activate it again to use it here.':
    'Lisensi ini telah dilepas dari perangkat ini. Aktifkan lagi untuk memakainya di sini.',
  'This request has been used already. Start again on the device, to make a new one.':
    'Permintaan ini sudah digunakan. Mulai lagi di perangkat untuk membuat yang baru.',
  'This request is damaged or incomplete. Scan or copy it again.':
    'Permintaan ini rusak atau tidak lengkap. Pindai atau salin lagi.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'Pembelian ini telah kedaluwarsa. Jika sudah membayar, minta kunci Anda kepada penjual.',
  'There were too many requests. Try again in a minute.':
    'Terlalu banyak permintaan. Coba lagi dalam satu menit.',
};
