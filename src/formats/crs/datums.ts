// A .prj file names its datum and leaves out the shift to WGS 84, which is up to several hundred metres.

/**
 * Esri's name and EPSG's, and EPSG's Helmert shift: metres, then seconds of arc as a position vector
 * and parts per million.
 */
const SHIFTS: [names: string, shift: string][] = [
  ['adindan', '-166,-15,204'],
  ['ainelabd1970', '-143,-236,7'],
  ['amersfoort', '565.4171,50.3319,465.5524,-0.399,0.344,-1.8774,4.0725'],
  ['arc1950', '-143,-90,-294'],
  ['arc1960', '-160,-6,-302'],
  ['australian1966 australiangeodeticdatum1966', '-127.8,-52.3,152.9'],
  ['australian1984 australiangeodeticdatum1984', '-116,-50.47,141.69,0.23,0.39,0.344,0.0983'],
  ['batavia', '-377,681,-50'],
  ['beijing1954', '15.8,-154.4,-82.3'],
  ['belge1972 reseaunationalbelge1972', '-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747'],
  ['bogota bogota1975', '307,304,-318'],
  ['ch1903', '674.374,15.056,405.346'],
  ['ch1903+', '674.374,15.056,405.346'],
  ['campoinchauspe', '-148,136,90'],
  ['cape', '-136,-108,-292'],
  ['carthage', '-263,6,431'],
  ['corregoalegre corregoalegre197072', '-205.57,168.77,-4.12'],
  ['datum73', '-239.749,88.181,30.488,0.263,0.082,1.211,2.229'],
  ['deutscheshauptdreiecksnetz', '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  ['egypt1907', '-130,110,-13'],
  ['european1950 europeandatum1950', '-87,-98,-121'],
  ['ggrs1987 greekgeodeticreferencesystem1987', '-199.87,74.79,246.62'],
  ['hjorsey1955', '-73,47,-83'],
  ['hongkong1980', '-162.619,-276.959,-161.764,0.0678,-2.2436,-1.1588,-1.094246'],
  ['hungarian1972 hungariandatum1972', '52.17,-71.82,-14.9'],
  ['indian1960', '198,881,317'],
  ['indian1975', '293,836,318,0.5,1.6,-2.8,2.1'],
  ['israel israel1993', '23.772,17.49,17.859,-0.3132,-1.8527,1.673,-5.4262'],
  ['kkj kartastokoordinaattijarjestelma1966', '-96.062,-82.428,-121.753,4.801,0.345,-1.376,1.496'],
  ['kalianpur1975', '295,736,257'],
  ['kandawala', '-97,787,86'],
  ['kertau kertau1968', '-11,851,5'],
  ['lisbon lisbon1937', '-288.885,-91.744,126.244,-1.691,0.41,-0.211,-4.598'],
  ['luxembourgreferenceframe', '-193,13.7,-39.3,-0.41,-2.933,2.688,0.43'],
  ['luzon1911', '-133,-77,-51'],
  ['mgi militargeographischeinstitut', '577.326,90.129,463.919,5.137,1.474,5.297,2.4232'],
  ['mgi1901', '682,-203,480'],
  ['merchich', '31,146,47'],
  ['minna', '-92,-93,122'],
  ['montemario', '-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68'],
  ['ngo1948', '278.3,93,474.5,7.889,0.05,-6.61,6.21'],
  ['ntf nouvelletriangulationfrancaise', '-168,-60,320'],
  ['newzealand1949 newzealandgeodeticdatum1949', '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  ['nordsahara1959', '-209.3622,-87.8162,404.6198,0.0046,3.4784,0.5805,-1.4547'],
  ['northamerican1927 northamericandatum1927', '-8,160,176'],
  ['osgb1936 ordnancesurveyofgreatbritain1936', '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  ['oldhawaiian', '89,-279,-183'],
  ['palestine1923', '-275.7224,94.7824,340.8944,-8.001,-4.42,-11.821,1'],
  ['provisionalsamerican1956 provisionalsouthamericandatum1956', '-288,175,-376'],
  ['pulkovo1942', '25,-141,-78.5,0,0.35,0.736,0'],
  ['pulkovo1942adj1958 pulkovo194258', '2.329,-147.042,-92.08,-0.309,0.325,0.497,5.69'],
  ['pulkovo1942adj1983 pulkovo194283', '26,-121,-78'],
  ['pulkovo1995', '24.47,-130.89,-81.56,0,0,0.13,-0.22'],
  ['rt1990 riketskoordinatsystem1990', '414.1,41.3,603.1,-0.855,2.141,-7.023,0'],
  ['sjtsk systemoftheunifiedtrigonometricalcadastralnetwork', '589,76,480'],
  ['southamerican1969 southamericandatum1969', '-57,1,-41'],
  ['tm65', '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  ['tm75 geodeticdatumof1965', '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  ['timbalai1948', '-679,669,-48'],
  ['tokyo', '-146.414,507.337,680.507'],
  ['vietnam2000', '-191.904414,-39.3031828,-111.450328,0.0093,-0.0198,0.0043,0.252906278'],
];

/** The values of `TOWGS84` for a datum, by its name in a WKT definition. */
export function shiftOf(datum: string): string | undefined {
  // A datum that is counted from another meridian has the same shift.
  const key = datum
    .toLowerCase()
    .replace(/^d_|[ _(]+(paris|ferro|rome|oslo|lisbon|jakarta|bogota)\)?$|[^a-z\d+]/g, '');
  return SHIFTS.find(([names]) => names.split(' ').includes(key))?.[1];
}
