// Italian. Made by a language model.
export default {
  // The map
  Map: 'Mappa',
  'Zoom in': 'Ingrandisci',
  'Zoom out': 'Riduci',
  Close: 'Chiudi',
  'Turn north up': 'Orienta a nord',
  'Full screen': 'Schermo intero',
  'Leave full screen': 'Esci da schermo intero',
  Basemap: 'Mappa di base',
  Layers: 'Livelli',
  'Show in 2D': 'Mostra in 2D',
  'Show in 3D': 'Mostra in 3D',
  'Use Ctrl + scroll to zoom the map': 'Usa Ctrl + rotellina per lo zoom',
  'Use ⌘ + scroll to zoom the map': 'Usa ⌘ + rotellina per lo zoom',
  'Use two fingers to move the map': 'Usa due dita per spostare la mappa',
  'This map loads content from {hosts}, which will see your IP address.':
    'Questa mappa carica contenuti da {hosts}, a cui verrà trasmesso il tuo indirizzo IP.',
  'Load the map': 'Carica la mappa',
  'Loading {name}: {amount}': 'Caricamento di {name}: {amount}',
  'Reading {name}: {amount}': 'Lettura di {name}: {amount}',
  Stop: 'Interrompi',
  'The data is stale: it is from {time}. Trying again.':
    'I dati non sono aggiornati (ultimo aggiornamento: {time}). Nuovo tentativo in corso.',
  'Zoom in to see {name}.': 'Ingrandisci per vedere {name}.',
  'this layer': 'questo livello',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'La scheda grafica ha interrotto la vista 3D, quindi per ora la mappa è piatta.',
  Marker: 'Indicatore',
  Markers: 'Indicatori',
  'More markers': 'Altri indicatori',
  'Cluster of {count} markers': {
    one: 'Gruppo di {count} indicatore',
    many: 'Gruppo di {count} di indicatori',
    other: 'Gruppo di {count} indicatori',
  },
  Details: 'Dettagli',
  'Follow again': 'Segui di nuovo',
  'Previous stop': 'Tappa precedente',
  'Next stop': 'Tappa successiva',
  'Play the tour': 'Avvia il tour',
  'Pause the tour': 'Sospendi il tour',

  // Panels
  Legend: 'Legenda',
  Other: 'Altro',
  'No data': 'Nessun dato',
  All: 'Tutto',
  'Under {high}': 'Meno di {high}',
  '{low} or more': '{low} o più',
  '{low} to {high}': 'Da {low} a {high}',
  '{count} of {total}': '{count} di {total}',
  Search: 'Cerca',
  'Search {name}': 'Cerca in {name}',
  'Search to see more.': 'Cerca per vedere altro.',
  'Nothing matches.': 'Nessuna corrispondenza.',
  Yes: 'Sì',
  No: 'No',
  Clear: 'Cancella',
  Play: 'Riproduci',
  Pause: 'Pausa',
  '{name}, from': '{name}, da',
  '{name}, to': '{name}, a',
  List: 'Elenco',
  'There is nothing to list.': 'L’elenco è vuoto.',
  'Nothing is in view.': 'Non c’è nulla nell’area visibile.',
  'Show {name} on the map': 'Mostra {name} sulla mappa',
  'Near me': 'Vicino a me',
  Region: 'Regione',
  'Results: {count}': 'Risultati: {count}',
  'Searching…': 'Ricerca…',
  'Press Enter to search for an address.': 'Premi Invio per cercare un indirizzo.',
  'Nothing was found.': 'Nessun risultato.',
  'The search is not available. Try again.': 'La ricerca non è disponibile. Riprova.',
  'Allow the map to search for addresses.': 'Consenti alla mappa di cercare indirizzi.',
  'Chosen position': 'Posizione scelta',
  'Tap the map to choose a place.': 'Tocca la mappa per scegliere un luogo.',
  'Choose the middle of the map': 'Scegli il centro della mappa',
  'Use my location': 'Usa la mia posizione',
  'Choose a place on the map.': 'Scegli un luogo sulla mappa.',
  Elevation: 'Altitudine',
  Distance: 'Distanza',
  Ascent: 'Salita',
  Descent: 'Discesa',
  Highest: 'Quota massima',
  Time: 'Durata',
  'This track has no heights.': 'Questa traccia non ha quote.',
  'There is no track to show.': 'Nessuna traccia da mostrare.',

  // Location and fences
  'Show my location': 'Mostra la mia posizione',
  'This site may not see your location. Allow it in the settings of your browser.':
    'Questo sito non può vedere la tua posizione. Consentilo nelle impostazioni del browser.',
  'Your location is not available. Check that location services are on.':
    'La tua posizione non è disponibile. Verifica che la localizzazione sia attiva.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'La localizzazione ha richiesto troppo tempo. Riprova all’aperto.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'Questa pagina non può chiedere la tua posizione. Il proprietario deve consentire geolocation nella Permissions-Policy e in ogni frame che la contiene.',
  'Your location is only available to pages on https.':
    'La tua posizione è disponibile solo per le pagine in https.',
  'You entered {fence}': 'Ingresso in {fence}',
  '{subject} entered {fence}': '{subject}: ingresso in {fence}',
  'You left {fence}': 'Hai lasciato {fence}',
  '{subject} left {fence}': '{subject} ha lasciato {fence}',
  'You are staying in {fence}': 'Stai sostando in {fence}',
  '{subject} is staying in {fence}': '{subject} sta sostando in {fence}',
  'You passed through {fence}': 'Hai attraversato {fence}',
  '{subject} passed through {fence}': '{subject} ha attraversato {fence}',
  'This site cannot show notifications.': 'Questo sito non può mostrare notifiche.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'Impossibile salvare le zone: la memoria del browser è piena o bloccata.',

  // Drawing
  'Drawing tools': 'Strumenti di disegno',
  Editing: 'Modifica',
  'Draw a point': 'Disegna un punto',
  'Draw a line': 'Disegna una linea',
  'Draw a polygon': 'Disegna un poligono',
  'Draw a rectangle': 'Disegna un rettangolo',
  'Draw a circle': 'Disegna un cerchio',
  'Draw freehand': 'Disegna a mano libera',
  'Cut a hole': 'Ritaglia un foro',
  Undo: 'Annulla l’azione',
  Redo: 'Ripeti',
  Combine: 'Unisci',
  'Split up': 'Separa',
  Delete: 'Elimina',
  Finish: 'Fine',
  Cancel: 'Annulla',
  Point: 'Punto',
  Line: 'Linea',
  Polygon: 'Poligono',
  Rectangle: 'Rettangolo',
  Circle: 'Cerchio',
  'Group of shapes': 'Gruppo di forme',
  '{count} shapes': { one: '{count} forma', many: '{count} di forme', other: '{count} forme' },
  'Length {length}': 'Lunghezza {length}',
  'Perimeter {length}': 'Perimetro {length}',
  'Radius {length}': 'Raggio {length}',
  'Area {area}': 'Area {area}',
  'Choose a place for the point.': 'Scegli dove mettere il punto.',
  'Choose a corner, or drag.': 'Scegli un angolo o trascina.',
  'Choose the opposite corner.': 'Scegli l’angolo opposto.',
  'Choose the centre, or drag from it.': 'Scegli il centro o trascina da lì.',
  'Choose a place on the rim.': 'Scegli un punto sul bordo.',
  'Drag to draw.': 'Trascina per disegnare.',
  'Choose the first point.': 'Scegli il primo punto.',
  'Choose the next point.': 'Scegli il punto successivo.',
  'Add points, or choose the first one to finish.': 'Aggiungi punti o scegli il primo per finire.',
  'Add points, or choose the last one to finish.': 'Aggiungi punti o scegli l’ultimo per finire.',
  'Start the hole inside a polygon.': 'Inizia il foro dentro un poligono.',
  'Added: {shape}.': 'Aggiunta: {shape}.',
  'Moved: {shape}.': 'Spostamento: {shape}.',
  'Changed: {shape}.': 'Modifica: {shape}.',
  'Deleted: {shape}.': 'Eliminazione: {shape}.',
  'Selected: {shape}.': 'Selezione: {shape}.',
  'Combined.': 'Forme unite.',
  'Split up.': 'Forme separate.',
  'Undone.': 'Azione annullata.',
  'Redone.': 'Azione ripetuta.',
  'Point {number}, at latitude {lat}, longitude {lon}.':
    'Punto {number}, latitudine {lat}, longitudine {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    'Vertice {number} di {count}, latitudine {lat}, longitudine {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N e P selezionano la forma successiva e la precedente. Le frecce la spostano, Invio la modifica.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N e P selezionano un vertice. Le frecce lo spostano, I ne inserisce uno, Canc lo rimuove.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'Le frecce spostano il mirino. Spazio mette un punto, Invio termina, Esc annulla.',
  'Select a vertex that has an edge after it.': 'Seleziona un vertice seguito da un lato.',
  'A rectangle or a circle keeps all its vertices.':
    'Un rettangolo o un cerchio mantiene tutti i suoi vertici.',
  'Only one shape is allowed.': 'È consentita una sola forma.',
  'At most {count} shapes are allowed.': {
    one: 'È consentita al massimo {count} forma.',
    many: 'Sono consentiti al massimo {count} di forme.',
    other: 'Sono consentite al massimo {count} forme.',
  },
  'A hole must lie inside the outline, and cross no edge.':
    'Un foro deve stare dentro il contorno, senza incrociare alcun lato.',
  'The outline must enclose an area, and must not cross itself.':
    'Il contorno deve racchiudere un’area, senza incrociarsi.',
  'A line needs two different points.': 'Una linea richiede due punti diversi.',
  'The area must be at least {area}.': 'L’area deve essere di almeno {area}.',
  'The area must be at most {area}.': 'L’area non deve superare {area}.',
  'Stay inside the marked boundary.': 'Resta entro il confine indicato.',
  'This shape is not allowed.': 'Questa forma non è consentita.',
  'The feature has no geometry.': 'L’elemento non ha geometria.',
  '{count} of {total} shapes were left out. {reason}':
    'Forme escluse: {count} di {total}. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'Il disegno salvato non è stato caricato, quindi questo non può essere inviato.',
  'Draw a shape on the map.': 'Disegna una forma sulla mappa.',

  // Offline areas
  'Offline areas': 'Aree offline',
  'Saved areas': 'Aree salvate',
  'Name of the area': 'Nome dell’area',
  'Area {number}': 'Area {number}',
  'Save this area': 'Salva quest’area',
  'Estimating…': 'Stima in corso…',
  '{tiles} tiles, about {size}': {
    one: '{tiles} tassello, circa {size}',
    many: '{tiles} di tasselli, circa {size}',
    other: '{tiles} tasselli, circa {size}',
  },
  '{loaded} of {total} tiles': 'Tasselli: {loaded} di {total}',
  'This area is too large. Zoom in to save it.':
    'Quest’area è troppo grande. Ingrandisci per salvarla.',
  Incomplete: 'Incompleta',
  Keep: 'Mantieni',
  'Cancelled.': 'Annullato.',
  'Saving “{name}”': 'Salvataggio di “{name}”',
  'Saved “{name}”.': 'Area “{name}” salvata.',
  'Refresh “{name}”': 'Aggiorna “{name}”',
  'Resume “{name}”': 'Riprendi “{name}”',
  'Delete “{name}”': 'Elimina “{name}”',
  'Delete “{name}”?': 'Eliminare “{name}”?',
  'Deleted “{name}”.': 'Area “{name}” eliminata.',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'La memoria di questo sito è piena. Elimina un’area o salvane una più piccola.',

  // Licences
  Licence: 'Licenza',
  'Licence key': 'Chiave di licenza',
  'Your licence key': 'La tua chiave di licenza',
  Activate: 'Attiva',
  'Buy a licence': 'Acquista una licenza',
  'Check again': 'Verifica di nuovo',
  'Renew now': 'Rinnova ora',
  'Deactivate…': 'Disattiva…',
  Deactivate: 'Disattiva',
  'Keep it': 'Mantienila',
  'Try online': 'Prova online',
  'Open the checkout': 'Vai al pagamento',
  'No camera?': 'Niente fotocamera?',
  Request: 'Richiesta',
  'Key from the phone': 'Chiave dal telefono',
  'QR code of the request': 'Codice QR della richiesta',
  'QR code of the checkout': 'Codice QR del pagamento',
  'One moment…': 'Un momento…',
  'Waiting for the payment…': 'In attesa del pagamento…',
  'Contacting the licence server…': 'Connessione al server delle licenze…',
  '{name} needs a licence for “{product}”.': '{name} richiede una licenza per “{product}”.',
  'Enter your licence key, or buy a licence.':
    'Inserisci la chiave di licenza o acquista una licenza.',
  'Active on this device.': 'Attiva su questo dispositivo.',
  'It is valid until {date}.': 'È valida fino al giorno {date}.',
  'Connect to the internet before {date} to keep using it.':
    'Connettiti a internet prima del giorno {date} per continuare a usarla.',
  'Keep it: you need it to move the licence to another device.':
    'Conservala: serve per spostare la licenza su un altro dispositivo.',
  'The licence is free for another device.': 'La licenza è libera per un altro dispositivo.',
  'The licence has been revoked.': 'La licenza è stata revocata.',
  'The licence has expired.': 'La licenza è scaduta.',
  'The licence could not be renewed in time.':
    'Non è stato possibile rinnovare la licenza in tempo.',
  'The licence is overdue for renewal.': 'Il rinnovo della licenza è in ritardo.',
  'The licence stops working here at once, and can then be activated on another device.':
    'La licenza smette subito di funzionare qui e può poi essere attivata su un altro dispositivo.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'La licenza non funziona più qui. Per liberarla per un altro dispositivo, inquadra questo codice con un telefono.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'Il server delle licenze non è raggiungibile. Inquadra questo codice con un telefono e digita la chiave mostrata.',
  'Open {address} on another device, and paste this:':
    'Apri {address} su un altro dispositivo e incolla questo:',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'Paga qui o inquadra il codice per pagare dal telefono. La licenza si attiverà da sola.',
  'The licence server cannot be reached. Check the connection and try again.':
    'Il server delle licenze non è raggiungibile. Controlla la connessione e riprova.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'Il server delle licenze non è raggiungibile. Inquadra il codice con un telefono per finire.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'Questa non è una chiave di licenza. Una chiave è così: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'La chiave dal telefono ha 20 lettere e cifre. Controlla ciò che hai digitato.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'Questa chiave non corrisponde alla richiesta di questo dispositivo. Controllala o inquadra di nuovo il codice.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'La risposta del server delle licenze non è valida qui. Il venditore deve controllare la chiave pubblica.',
  'The licence seems to have expired already. Check the date on this device.':
    'La licenza sembra già scaduta. Controlla la data di questo dispositivo.',
  'No request is waiting for this key. Start again.':
    'Nessuna richiesta attende questa chiave. Ricomincia.',
  'There is no licence on this device. Activate one first.':
    'Su questo dispositivo non c’è una licenza. Attivane prima una.',
  'This device has a licence already. Deactivate that one first.':
    'Questo dispositivo ha già una licenza. Prima disattivala.',
  'A deactivation is under way. Finish it first.':
    'È in corso una disattivazione. Prima completala.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'L’acquisto è stato annullato. Se hai pagato, chiedi la chiave al venditore.',
  'Licences need a secure page. Open it with https, or on localhost.':
    'Le licenze richiedono una pagina sicura. Aprila con https o su localhost.',
  'The checkout has no web address. Tell the seller.':
    'La pagina di pagamento non ha un indirizzo web. Avvisa il venditore.',
  'The licence was stored by a newer version of this page. Load that version.':
    'La licenza è stata salvata da una versione più recente di questa pagina. Carica quella versione.',
  'The browser cannot store the licence. Allow this site to keep data.':
    'Il browser non può salvare la licenza. Consenti a questo sito di conservare dati.',
  'This licence key is not known. Check it against your receipt.':
    'Questa chiave di licenza è sconosciuta. Confrontala con la ricevuta.',
  'This licence key is for another product. Use the key for this one.':
    'Questa chiave di licenza è di un altro prodotto. Usa quella di questo.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'Questa licenza è in uso su un altro dispositivo. Disattivala lì o chiedi al venditore di liberarla.',
  'This licence has expired. Ask the seller to extend it.':
    'Questa licenza è scaduta. Chiedi al venditore di prorogarla.',
  'This licence has been revoked. Contact the seller.':
    'Questa licenza è stata revocata. Contatta il venditore.',
  'This licence was released from this device. Activate it again to use it here.':
    'Questa licenza è stata rimossa da questo dispositivo. Riattivala per usarla qui.',
  'This request has been used already. Start again on the device, to make a new one.':
    'Questa richiesta è già stata usata. Ricomincia sul dispositivo per crearne una nuova.',
  'This request is damaged or incomplete. Scan or copy it again.':
    'Questa richiesta è danneggiata o incompleta. Inquadrala o copiala di nuovo.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'Questo acquisto è scaduto. Se hai pagato, chiedi la chiave al venditore.',
  'There were too many requests. Try again in a minute.':
    'Ci sono state troppe richieste. Riprova tra un minuto.',
};
