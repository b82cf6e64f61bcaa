// Made-up readings over the sea.
export const SHIP_TABLE = `time,wind_m_per_s,wind_height_m,temperature_c,relative_humidity_percent,height_m,pressure_hpa,sea_temperature_c
0,9.5,18,24.1,72,17,1016,25.2
1,4.0,18,23.6,81,17,1015.5,25.1
`;

/** As the real-time files are: the newest row first, with MM for a gap. */
export const ndbcFile = (
  rows = [
    '2020 05 02 01 00 200  6.0  7.0    MM    MM    MM  MM 1011.0  17.0  18.5  12.0   MM   MM    MM',
    '2020 05 02 00 50 200  7.0  8.0   1.2     6   5.1 190 1011.2    MM  18.5  12.2   MM   MM    MM',
    '2020 05 01 21 00 210  8.0  9.0    MM    MM    MM  MM     MM  17.4  18.6  12.5   MM +0.3    MM',
  ],
) => `#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES  ATMP  WTMP  DEWP  VIS PTDY  TIDE
#yr  mo dy hr mn degT m/s  m/s     m   sec   sec degT   hPa  degC  degC  degC  nmi  hPa    ft
${rows.join('\n')}
`;
