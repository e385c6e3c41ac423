/** A line a model: platform | name | system | weight | screen width and height in points | its best mobile radio. */
export const MODELS = `
ios | iPhone 11 | iOS | 6 | 414 896 | LTE
ios | iPhone 12 | iOS | 8 | 390 844 | 5G
ios | iPhone 13 | iOS | 15 | 390 844 | 5G
ios | iPhone 13 mini | iOS | 2 | 375 812 | 5G
ios | iPhone SE (3rd generation) | iOS | 3 | 375 667 | 5G
ios | iPhone 14 | iOS | 11 | 390 844 | 5G
ios | iPhone 14 Pro | iOS | 8 | 393 852 | 5G
ios | iPhone 15 | iOS | 12 | 393 852 | 5G
ios | iPhone 15 Pro Max | iOS | 9 | 430 932 | 5G
ios | iPhone 16 | iOS | 9 | 393 852 | 5G
ios | iPhone 16 Pro | iOS | 8 | 402 874 | 5G
ios | iPad (10th generation) | iPadOS | 5 | 820 1180
ios | iPad Pro 12.9-inch | iPadOS | 2 | 1024 1366
android | Samsung Galaxy S22 | Android | 7 | 360 780 | 5G
android | Samsung Galaxy S23 | Android | 9 | 360 780 | 5G
android | Samsung Galaxy S24 Ultra | Android | 8 | 384 832 | 5G
android | Samsung Galaxy A14 | Android | 11 | 384 857 | LTE
android | Samsung Galaxy A54 | Android | 12 | 384 832 | 5G
android | Google Pixel 7 | Android | 5 | 412 915 | 5G
android | Google Pixel 8 | Android | 6 | 412 915 | 5G
android | Xiaomi Redmi Note 12 | Android | 11 | 393 873 | LTE
android | Xiaomi 13T | Android | 4 | 407 904 | 5G
android | Motorola Moto G54 | Android | 7 | 432 960 | 5G
android | OnePlus 11 | Android | 4 | 412 919 | 5G
android | OPPO A78 | Android | 6 | 360 800 | LTE
android | Samsung Galaxy Tab A8 | Android | 4 | 800 1280
desktop | Dell Latitude 5440 | Windows | 15 | 1920 1080
desktop | Dell XPS 13 | Windows | 6 | 1920 1200
desktop | Lenovo ThinkPad T14 | Windows | 14 | 1920 1200
desktop | Lenovo IdeaPad 3 | Windows | 10 | 1366 768
desktop | HP Pavilion 15 | Windows | 13 | 1536 864
desktop | HP EliteDesk 800 | Windows | 6 | 2560 1440
desktop | Microsoft Surface Laptop 5 | Windows | 4 | 1504 1003
desktop | MacBook Air 13-inch | macOS | 13 | 1470 956
desktop | MacBook Pro 14-inch | macOS | 8 | 1512 982
desktop | MacBook Pro 16-inch | macOS | 3 | 1728 1117
desktop | iMac 24-inch | macOS | 2 | 2240 1260
desktop | Acer Chromebook 314 | ChromeOS | 3 | 1366 768
desktop | System76 Lemur Pro | Linux | 3 | 1920 1200
`;

/** Weights of browsers, by the first word of a model's name where that is here, or else by its system. */
export const BROWSERS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  iOS: { 'Mobile Safari': 84, 'Chrome iOS': 14, 'Firefox iOS': 2 },
  iPadOS: { 'Mobile Safari': 84, 'Chrome iOS': 14, 'Firefox iOS': 2 },
  Android: { Chrome: 92, Firefox: 3, Opera: 5 },
  Samsung: { Chrome: 76, 'Samsung Internet': 20, Firefox: 2, Opera: 2 },
  Windows: { Chrome: 70, 'Microsoft Edge': 19, Firefox: 8, Opera: 3 },
  macOS: { Chrome: 52, Safari: 40, Firefox: 6, 'Microsoft Edge': 2 },
  ChromeOS: { Chrome: 1 },
  Linux: { Chrome: 55, Firefox: 45 },
};
