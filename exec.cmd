@rem `npm start` begins with `exec`, so that npm waits for Quire to stop. This stands in for it on Windows.
@%*
