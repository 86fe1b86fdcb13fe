/* The names of a PC's ports. */
#ifndef TWINXT_PORTS_H
#define TWINXT_PORTS_H

/* "8259 mask" for 21h, and for any address that the PC cannot tell from it; "" for no known port.
 */
const char *port_name(unsigned address);
const char *at_port_name(unsigned address);

#endif
