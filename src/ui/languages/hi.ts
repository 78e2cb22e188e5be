// Hindi. Made by a language model.
export default {
  // The map
  Map: 'नक्शा',
  'Zoom in': 'ज़ूम इन करें',
  'Zoom out': 'ज़ूम आउट करें',
  Close: 'बंद करें',
  'Turn north up': 'उत्तर को ऊपर करें',
  'Full screen': 'फ़ुल स्क्रीन',
  'Leave full screen': 'फ़ुल स्क्रीन से बाहर निकलें',
  Basemap: 'आधार नक्शा',
  Layers: 'परतें',
  'Show in 2D': '2D में दिखाएँ',
  'Show in 3D': '3D में दिखाएँ',
  'Use Ctrl + scroll to zoom the map': 'ज़ूम करने के लिए Ctrl दबाकर स्क्रोल करें',
  'Use ⌘ + scroll to zoom the map': 'ज़ूम करने के लिए ⌘ दबाकर स्क्रोल करें',
  'Use two fingers to move the map': 'नक्शे को दो उँगलियों से खिसकाएँ',
  'This map loads content from {hosts}, which will see your IP address.':
    'यह नक्शा {hosts} से सामग्री लोड करता है, जहाँ आपका IP पता दिखेगा।',
  'Load the map': 'नक्शा लोड करें',
  'Loading {name}: {amount}': '{name} लोड हो रहा है: {amount}',
  'Reading {name}: {amount}': '{name} पढ़ा जा रहा है: {amount}',
  Stop: 'रोकें',
  'The data is stale: it is from {time}. Trying again.':
    'डेटा पुराना है (आख़िरी अपडेट: {time})। फिर से कोशिश जारी है।',
  'Zoom in to see {name}.': '{name} देखने के लिए ज़ूम इन करें।',
  'this layer': 'यह परत',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'ग्राफ़िक्स कार्ड ने 3D दृश्य रोक दिया है, इसलिए नक्शा अभी सपाट है।',
  Marker: 'मार्कर',
  Markers: 'मार्कर',
  'More markers': 'और मार्कर',
  'Cluster of {count} markers': { one: '{count} मार्कर का समूह', other: '{count} मार्करों का समूह' },
  Details: 'विवरण',
  'Follow again': 'फिर से फ़ॉलो करें',
  'Previous stop': 'पिछला पड़ाव',
  'Next stop': 'अगला पड़ाव',
  'Play the tour': 'सैर चलाएँ',
  'Pause the tour': 'सैर रोकें',

  // Panels
  Legend: 'संकेत सूची',
  Other: 'अन्य',
  'No data': 'डेटा नहीं है',
  All: 'सभी',
  'Under {high}': '{high} से कम',
  '{low} or more': '{low} या अधिक',
  '{low} to {high}': '{low} से {high}',
  '{count} of {total}': '{total} में से {count}',
  Search: 'खोजें',
  'Search {name}': '{name} खोजें',
  'Search to see more.': 'और देखने के लिए खोजें।',
  'Nothing matches.': 'कोई मेल नहीं मिला।',
  Yes: 'हाँ',
  No: 'नहीं',
  Clear: 'साफ़ करें',
  Play: 'चलाएँ',
  Pause: 'रोकें',
  '{name}, from': '{name}, से',
  '{name}, to': '{name}, तक',
  List: 'सूची',
  'There is nothing to list.': 'सूची खाली है।',
  'Nothing is in view.': 'दिख रहे क्षेत्र में कुछ नहीं है।',
  'Show {name} on the map': '{name} को नक्शे पर दिखाएँ',
  'Near me': 'मेरे आस-पास',
  Region: 'क्षेत्र',
  'Results: {count}': 'नतीजे: {count}',
  'Searching…': 'खोज जारी है…',
  'Press Enter to search for an address.': 'पता खोजने के लिए Enter दबाएँ।',
  'Nothing was found.': 'कुछ नहीं मिला।',
  'The search is not available. Try again.': 'खोज उपलब्ध नहीं है। फिर से कोशिश करें।',
  'Allow the map to search for addresses.': 'नक्शे को पते खोजने की अनुमति दें।',
  'Chosen position': 'चुनी गई जगह',
  'Tap the map to choose a place.': 'जगह चुनने के लिए नक्शे पर टैप करें।',
  'Choose the middle of the map': 'नक्शे का केंद्र चुनें',
  'Use my location': 'मेरी लोकेशन इस्तेमाल करें',
  'Choose a place on the map.': 'नक्शे पर कोई जगह चुनें।',
  Elevation: 'ऊँचाई',
  Distance: 'दूरी',
  Ascent: 'चढ़ाई',
  Descent: 'उतराई',
  Highest: 'सबसे ऊँचा',
  Time: 'समय',
  'This track has no heights.': 'इस ट्रैक में ऊँचाई की जानकारी नहीं है।',
  'There is no track to show.': 'दिखाने के लिए कोई ट्रैक नहीं है।',

  // Location and fences
  'Show my location': 'मेरी लोकेशन दिखाएँ',
  'This site may not see your location. Allow it in the settings of your browser.':
    'यह साइट आपकी लोकेशन नहीं देख सकती। ब्राउज़र की सेटिंग में अनुमति दें।',
  'Your location is not available. Check that location services are on.':
    'आपकी लोकेशन उपलब्ध नहीं है। देखें कि लोकेशन सेवाएँ चालू हैं।',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'लोकेशन ढूँढने में बहुत समय लगा। खुले आसमान के नीचे फिर से कोशिश करें।',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'इस पेज को आपकी लोकेशन माँगने की अनुमति नहीं है। इसके मालिक को Permissions-Policy में और हर बाहरी फ़्रेम पर geolocation की अनुमति देनी होगी।',
  'Your location is only available to pages on https.':
    'आपकी लोकेशन केवल https वाले पेजों को मिल सकती है।',
  'You entered {fence}': 'आपने {fence} में प्रवेश किया',
  '{subject} entered {fence}': '{subject} ने {fence} में प्रवेश किया',
  'You left {fence}': 'आपने {fence} छोड़ा',
  '{subject} left {fence}': '{subject} ने {fence} छोड़ा',
  'You are staying in {fence}': 'आप {fence} में रुके हुए हैं',
  '{subject} is staying in {fence}': '{subject} अब भी {fence} में है',
  'You passed through {fence}': 'आपने {fence} पार किया',
  '{subject} passed through {fence}': '{subject} ने {fence} पार किया',
  'This site cannot show notifications.': 'यह साइट सूचनाएँ नहीं दिखा सकती।',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'ज़ोन सहेजे नहीं जा सकते: ब्राउज़र का स्टोरेज भरा हुआ या ब्लॉक है।',

  // Drawing
  'Drawing tools': 'ड्रॉइंग टूल',
  Editing: 'संपादन',
  'Draw a point': 'बिंदु बनाएँ',
  'Draw a line': 'रेखा बनाएँ',
  'Draw a polygon': 'बहुभुज बनाएँ',
  'Draw a rectangle': 'आयत बनाएँ',
  'Draw a circle': 'वृत्त बनाएँ',
  'Draw freehand': 'हाथ से बनाएँ',
  'Cut a hole': 'छेद काटें',
  Undo: 'पहले जैसा करें',
  Redo: 'फिर से करें',
  Combine: 'मिलाएँ',
  'Split up': 'अलग करें',
  Delete: 'मिटाएँ',
  Finish: 'पूरा करें',
  Cancel: 'रद्द करें',
  Point: 'बिंदु',
  Line: 'रेखा',
  Polygon: 'बहुभुज',
  Rectangle: 'आयत',
  Circle: 'वृत्त',
  'Group of shapes': 'आकृतियों का समूह',
  '{count} shapes': { one: '{count} आकृति', other: '{count} आकृतियाँ' },
  'Length {length}': 'लंबाई {length}',
  'Perimeter {length}': 'परिमाप {length}',
  'Radius {length}': 'त्रिज्या {length}',
  'Area {area}': 'क्षेत्रफल {area}',
  'Choose a place for the point.': 'बिंदु के लिए जगह चुनें।',
  'Choose a corner, or drag.': 'कोई कोना चुनें या खींचें।',
  'Choose the opposite corner.': 'सामने वाला कोना चुनें।',
  'Choose the centre, or drag from it.': 'केंद्र चुनें या वहाँ से खींचें।',
  'Choose a place on the rim.': 'परिधि पर कोई जगह चुनें।',
  'Drag to draw.': 'बनाने के लिए खींचें।',
  'Choose the first point.': 'पहला बिंदु चुनें।',
  'Choose the next point.': 'अगला बिंदु चुनें।',
  'Add points, or choose the first one to finish.': 'बिंदु जोड़ें, या पूरा करने के लिए पहला बिंदु चुनें।',
  'Add points, or choose the last one to finish.': 'बिंदु जोड़ें, या पूरा करने के लिए आख़िरी बिंदु चुनें।',
  'Start the hole inside a polygon.': 'छेद किसी बहुभुज के अंदर से शुरू करें।',
  'Added: {shape}.': 'जोड़ा गया: {shape}।',
  'Moved: {shape}.': 'खिसकाया गया: {shape}।',
  'Changed: {shape}.': 'बदला गया: {shape}।',
  'Deleted: {shape}.': 'मिटाया गया: {shape}।',
  'Selected: {shape}.': 'चुना गया: {shape}।',
  'Combined.': 'मिला दिया गया।',
  'Split up.': 'अलग कर दिया गया।',
  'Undone.': 'पहले जैसा किया गया।',
  'Redone.': 'फिर से किया गया।',
  'Point {number}, at latitude {lat}, longitude {lon}.': 'बिंदु {number}, अक्षांश {lat}, देशांतर {lon}।',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    '{count} में से शीर्ष {number}, अक्षांश {lat}, देशांतर {lon}।',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N और P से अगली और पिछली आकृति चुनें। तीर कुंजियों से खिसकाएँ और Enter से संपादित करें।',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N और P से शीर्ष चुनें। तीर कुंजियों से खिसकाएँ, I से नया जोड़ें और Delete से हटाएँ।',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'तीर कुंजियों से क्रॉसहेयर खिसकाएँ। Space से बिंदु रखें, Enter से पूरा करें और Escape से रद्द करें।',
  'Select a vertex that has an edge after it.': 'ऐसा शीर्ष चुनें जिसके बाद कोई भुजा हो।',
  'A rectangle or a circle keeps all its vertices.': 'आयत या वृत्त के सभी शीर्ष बने रहते हैं।',
  'Only one shape is allowed.': 'केवल एक आकृति की अनुमति है।',
  'At most {count} shapes are allowed.': {
    one: 'अधिकतम {count} आकृति की अनुमति है।',
    other: 'अधिकतम {count} आकृतियों की अनुमति है।',
  },
  'A hole must lie inside the outline, and cross no edge.':
    'छेद बाहरी रेखा के अंदर होना चाहिए और किसी भुजा को नहीं काटना चाहिए।',
  'The outline must enclose an area, and must not cross itself.':
    'बाहरी रेखा को कोई क्षेत्र घेरना चाहिए और ख़ुद को नहीं काटना चाहिए।',
  'A line needs two different points.': 'रेखा के लिए दो अलग बिंदु चाहिए।',
  'The area must be at least {area}.': 'क्षेत्रफल कम से कम {area} होना चाहिए।',
  'The area must be at most {area}.': 'क्षेत्रफल अधिकतम {area} होना चाहिए।',
  'Stay inside the marked boundary.': 'चिह्नित सीमा के अंदर रहें।',
  'This shape is not allowed.': 'इस आकृति की अनुमति नहीं है।',
  'The feature has no geometry.': 'इस फ़ीचर की कोई ज्यामिति नहीं है।',
  '{count} of {total} shapes were left out. {reason}':
    'छोड़ी गई आकृतियाँ: {total} में से {count}। {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'सहेजी गई ड्रॉइंग लोड नहीं हुई, इसलिए यह ड्रॉइंग भेजी नहीं जा सकती।',
  'Draw a shape on the map.': 'नक्शे पर कोई आकृति बनाएँ।',

  // Offline areas
  'Offline areas': 'ऑफ़लाइन क्षेत्र',
  'Saved areas': 'सहेजे गए क्षेत्र',
  'Name of the area': 'क्षेत्र का नाम',
  'Area {number}': 'क्षेत्र {number}',
  'Save this area': 'यह क्षेत्र सहेजें',
  'Estimating…': 'अनुमान लगाया जा रहा है…',
  '{tiles} tiles, about {size}': {
    one: '{tiles} टाइल, लगभग {size}',
    other: '{tiles} टाइलें, लगभग {size}',
  },
  '{loaded} of {total} tiles': 'टाइलें: {total} में से {loaded}',
  'This area is too large. Zoom in to save it.': 'यह क्षेत्र बहुत बड़ा है। सहेजने के लिए ज़ूम इन करें।',
  Incomplete: 'अधूरा',
  Keep: 'रखें',
  'Cancelled.': 'रद्द किया गया।',
  'Saving “{name}”': '“{name}” सहेजा जा रहा है',
  'Saved “{name}”.': '“{name}” सहेजा गया।',
  'Refresh “{name}”': '“{name}” अपडेट करें',
  'Resume “{name}”': '“{name}” जारी रखें',
  'Delete “{name}”': '“{name}” मिटाएँ',
  'Delete “{name}”?': '“{name}” मिटाएँ?',
  'Deleted “{name}”.': '“{name}” मिटाया गया।',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'इस साइट का स्टोरेज भर गया है। कोई सहेजा गया क्षेत्र मिटाएँ या छोटा क्षेत्र सहेजें।',

  // Licences
  Licence: 'लाइसेंस',
  'Licence key': 'लाइसेंस कुंजी',
  'Your licence key': 'आपकी लाइसेंस कुंजी',
  Activate: 'सक्रिय करें',
  'Buy a licence': 'लाइसेंस ख़रीदें',
  'Check again': 'फिर से जाँचें',
  'Renew now': 'अभी नवीनीकरण करें',
  'Deactivate…': 'निष्क्रिय करें…',
  Deactivate: 'निष्क्रिय करें',
  'Keep it': 'रहने दें',
  'Try online': 'ऑनलाइन कोशिश करें',
  'Open the checkout': 'भुगतान पेज खोलें',
  'No camera?': 'कैमरा नहीं है?',
  Request: 'अनुरोध',
  'Key from the phone': 'फ़ोन से मिली कुंजी',
  'QR code of the request': 'अनुरोध का QR कोड',
  'QR code of the checkout': 'भुगतान का QR कोड',
  'One moment…': 'एक पल…',
  'Waiting for the payment…': 'भुगतान का इंतज़ार है…',
  'Contacting the licence server…': 'लाइसेंस सर्वर से संपर्क हो रहा है…',
  '{name} needs a licence for “{product}”.': '{name} के लिए “{product}” का लाइसेंस चाहिए।',
  'Enter your licence key, or buy a licence.': 'अपनी लाइसेंस कुंजी डालें या लाइसेंस ख़रीदें।',
  'Active on this device.': 'इस डिवाइस पर सक्रिय है।',
  'It is valid until {date}.': 'यह {date} तक मान्य है।',
  'Connect to the internet before {date} to keep using it.':
    'इस्तेमाल जारी रखने के लिए {date} से पहले इंटरनेट से जुड़ें।',
  'Keep it: you need it to move the licence to another device.':
    'इसे सँभालकर रखें: लाइसेंस को दूसरे डिवाइस पर ले जाने के लिए इसकी ज़रूरत होगी।',
  'The licence is free for another device.': 'लाइसेंस अब दूसरे डिवाइस के लिए उपलब्ध है।',
  'The licence has been revoked.': 'लाइसेंस रद्द कर दिया गया है।',
  'The licence has expired.': 'लाइसेंस की अवधि ख़त्म हो गई है।',
  'The licence could not be renewed in time.': 'लाइसेंस का समय पर नवीनीकरण नहीं हो सका।',
  'The licence is overdue for renewal.': 'लाइसेंस के नवीनीकरण की तारीख़ निकल चुकी है।',
  'The licence stops working here at once, and can then be activated on another device.':
    'लाइसेंस यहाँ तुरंत बंद हो जाएगा, फिर उसे दूसरे डिवाइस पर सक्रिय किया जा सकेगा।',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'लाइसेंस अब यहाँ काम नहीं करता। दूसरे डिवाइस के लिए मुक्त करने हेतु यह कोड फ़ोन से स्कैन करें।',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'लाइसेंस सर्वर से संपर्क नहीं हो पा रहा। यह कोड फ़ोन से स्कैन करें और दिखाई गई कुंजी लिखें।',
  'Open {address} on another device, and paste this:': 'दूसरे डिवाइस पर {address} खोलें और यह चिपकाएँ:',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'यहाँ भुगतान करें, या फ़ोन से भुगतान के लिए कोड स्कैन करें। लाइसेंस अपने आप सक्रिय हो जाएगा।',
  'The licence server cannot be reached. Check the connection and try again.':
    'लाइसेंस सर्वर से संपर्क नहीं हो पा रहा। कनेक्शन जाँचें और फिर से कोशिश करें।',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'लाइसेंस सर्वर से संपर्क नहीं हो पा रहा। पूरा करने के लिए कोड फ़ोन से स्कैन करें।',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'यह लाइसेंस कुंजी नहीं है। कुंजी ऐसी दिखती है: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed।',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'फ़ोन की कुंजी में 20 अक्षर और अंक होते हैं। जो लिखा है उसे जाँचें।',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'यह कुंजी इस डिवाइस के अनुरोध से मेल नहीं खाती। इसे जाँचें या कोड फिर से स्कैन करें।',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'लाइसेंस सर्वर का जवाब यहाँ मान्य नहीं है। विक्रेता को सार्वजनिक कुंजी जाँचनी चाहिए।',
  'The licence seems to have expired already. Check the date on this device.':
    'लगता है लाइसेंस की अवधि ख़त्म हो चुकी है। इस डिवाइस की तारीख़ जाँचें।',
  'No request is waiting for this key. Start again.':
    'इस कुंजी के लिए कोई अनुरोध लंबित नहीं है। फिर से शुरू करें।',
  'There is no licence on this device. Activate one first.':
    'इस डिवाइस पर कोई लाइसेंस नहीं है। पहले लाइसेंस सक्रिय करें।',
  'This device has a licence already. Deactivate that one first.':
    'इस डिवाइस पर पहले से लाइसेंस है। पहले उसे निष्क्रिय करें।',
  'A deactivation is under way. Finish it first.': 'निष्क्रिय करने की प्रक्रिया जारी है। पहले उसे पूरा करें।',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'ख़रीद रद्द हो गई। भुगतान किया हो तो विक्रेता से अपनी कुंजी माँगें।',
  'Licences need a secure page. Open it with https, or on localhost.':
    'लाइसेंस के लिए सुरक्षित पेज चाहिए। इसे https से या localhost पर खोलें।',
  'The checkout has no web address. Tell the seller.':
    'भुगतान पेज का कोई वेब पता नहीं है। विक्रेता को बताएँ।',
  'The licence was stored by a newer version of this page. Load that version.':
    'लाइसेंस इस पेज के नए संस्करण ने सहेजा था। वही संस्करण लोड करें।',
  'The browser cannot store the licence. Allow this site to keep data.':
    'ब्राउज़र लाइसेंस नहीं सहेज सकता। इस साइट को डेटा रखने की अनुमति दें।',
  'This licence key is not known. Check it against your receipt.':
    'यह लाइसेंस कुंजी अज्ञात है। इसे अपनी रसीद से मिलाएँ।',
  'This licence key is for another product. Use the key for this one.':
    'यह लाइसेंस कुंजी दूसरे उत्पाद की है। इस उत्पाद की कुंजी इस्तेमाल करें।',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'यह लाइसेंस दूसरे डिवाइस पर इस्तेमाल हो रहा है। वहाँ निष्क्रिय करें या विक्रेता से इसे मुक्त करने को कहें।',
  'This licence has expired. Ask the seller to extend it.':
    'इस लाइसेंस की अवधि ख़त्म हो गई है। विक्रेता से इसे बढ़ाने को कहें।',
  'This licence has been revoked. Contact the seller.':
    'यह लाइसेंस रद्द कर दिया गया है। विक्रेता से संपर्क करें।',
  'This licence was released from this device. Activate it again to use it here.':
    'यह लाइसेंस इस डिवाइस से हटा दिया गया है। यहाँ इस्तेमाल के लिए फिर से सक्रिय करें।',
  'This request has been used already. Start again on the device, to make a new one.':
    'यह अनुरोध पहले ही इस्तेमाल हो चुका है। नया बनाने के लिए डिवाइस पर फिर से शुरू करें।',
  'This request is damaged or incomplete. Scan or copy it again.':
    'यह अनुरोध ख़राब या अधूरा है। इसे फिर से स्कैन या कॉपी करें।',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'इस ख़रीद की अवधि ख़त्म हो गई है। भुगतान किया हो तो विक्रेता से अपनी कुंजी माँगें।',
  'There were too many requests. Try again in a minute.':
    'बहुत ज़्यादा अनुरोध हुए। एक मिनट बाद फिर से कोशिश करें।',
};
