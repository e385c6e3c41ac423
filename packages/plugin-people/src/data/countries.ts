/**
 * A line a country: ISO code | name | weight among the users of an online product | the iPhone's rough percentage of
 * phones | naming tradition | usual time zone | mobile carriers, largest first.
 */
export const COUNTRIES = `
US | United States | 300 | 58 | english | America/New_York | Verizon, T-Mobile, AT&T
IN | India | 85 | 5 | indian | Asia/Kolkata | Jio, Airtel, Vi, BSNL
GB | United Kingdom | 65 | 51 | english | Europe/London | EE, O2, Vodafone, Three
DE | Germany | 52 | 38 | german | Europe/Berlin | Telekom, Vodafone, O2
BR | Brazil | 50 | 18 | portuguese | America/Sao_Paulo | Vivo, Claro, TIM
CA | Canada | 40 | 60 | english | America/Toronto | Rogers, Bell, Telus, Freedom Mobile
FR | France | 38 | 33 | french | Europe/Paris | Orange, SFR, Bouygues Telecom, Free Mobile
JP | Japan | 36 | 62 | japanese | Asia/Tokyo | NTT Docomo, au, SoftBank, Rakuten Mobile
AU | Australia | 27 | 58 | english | Australia/Sydney | Telstra, Optus, Vodafone
MX | Mexico | 26 | 24 | spanish | America/Mexico_City | Telcel, AT&T, Movistar
ES | Spain | 23 | 24 | spanish | Europe/Madrid | Movistar, Orange, Vodafone
IT | Italy | 22 | 31 | italian | Europe/Rome | TIM, Vodafone, WindTre, Iliad
ID | Indonesia | 21 | 11 | indonesian | Asia/Jakarta | Telkomsel, Indosat, XL
NL | Netherlands | 17 | 41 | dutch | Europe/Amsterdam | KPN, Odido, Vodafone
KR | South Korea | 17 | 27 | korean | Asia/Seoul | SK Telecom, KT, LG U+
PH | Philippines | 14 | 13 | filipino | Asia/Manila | Globe, Smart, DITO
TR | Türkiye | 14 | 22 | turkish | Europe/Istanbul | Turkcell, Türk Telekom, Vodafone
PL | Poland | 13 | 14 | polish | Europe/Warsaw | Play, Orange, Plus, T-Mobile
CN | China | 12 | 23 | chinese | Asia/Shanghai | China Mobile, China Telecom, China Unicom
VN | Vietnam | 11 | 33 | vietnamese | Asia/Ho_Chi_Minh | Viettel, VinaPhone, MobiFone
SE | Sweden | 10 | 55 | nordic | Europe/Stockholm | Telia, Tele2, Telenor, Tre
AR | Argentina | 10 | 11 | spanish | America/Argentina/Buenos_Aires | Claro, Personal, Movistar
NG | Nigeria | 10 | 12 | nigerian | Africa/Lagos | MTN, Airtel, Glo
CO | Colombia | 9 | 20 | spanish | America/Bogota | Claro, Movistar, Tigo
ZA | South Africa | 9 | 16 | southAfrican | Africa/Johannesburg | Vodacom, MTN, Telkom, Cell C
CH | Switzerland | 8 | 54 | german | Europe/Zurich | Swisscom, Sunrise, Salt
SG | Singapore | 7 | 36 | chinese | Asia/Singapore | Singtel, StarHub, M1
AE | United Arab Emirates | 7 | 22 | arabic | Asia/Dubai | e&, du
EG | Egypt | 7 | 12 | arabic | Africa/Cairo | Vodafone, Orange, e&, WE
SA | Saudi Arabia | 6 | 38 | arabic | Asia/Riyadh | stc, Mobily, Zain
BE | Belgium | 6 | 43 | dutch | Europe/Brussels | Proximus, Orange, BASE
IE | Ireland | 5 | 48 | english | Europe/Dublin | Three, Vodafone, eir
AT | Austria | 5 | 42 | german | Europe/Vienna | A1, Magenta, Drei
PT | Portugal | 5 | 31 | portuguese | Europe/Lisbon | MEO, NOS, Vodafone
CL | Chile | 5 | 22 | spanish | America/Santiago | Entel, Movistar, WOM, Claro
DK | Denmark | 5 | 64 | nordic | Europe/Copenhagen | YouSee, Telenor, 3
NO | Norway | 5 | 62 | nordic | Europe/Oslo | Telenor, Telia, ice
NZ | New Zealand | 4 | 45 | english | Pacific/Auckland | Spark, One NZ, 2degrees
`;

/** Other spellings of countries, in lower case. */
export const COUNTRY_ALIASES: Readonly<Record<string, string>> = {
  usa: 'US',
  'united states of america': 'US',
  uk: 'GB',
  'great britain': 'GB',
  turkey: 'TR',
  korea: 'KR',
  uae: 'AE',
  'the netherlands': 'NL',
  'viet nam': 'VN',
};
