// An echo server with a thread for each connection. The macros name the workload's operation, types and list.
#include <netinet/in.h>
#include <thread>

#include "soapH.h"
#include "echo.nsmap"

int OPERATION(soap *, REQUEST *request, RESPONSE &response) {
  response.LIST = request->LIST;
  return SOAP_OK;
}

static void serve(soap *connection) {
  soap_serve(connection);
  soap_destroy(connection);
  soap_end(connection);
  soap_free(connection);
}

// The generated loop frees nothing until the connection ends.
static int afterRequest(soap *connection) {
  soap_destroy(connection);
  soap_end(connection);
  return SOAP_OK;
}

int main() {
  // Storing the reply spares the pass that counts its length, and a tree spares the search for shared values.
  soap *server = soap_new2(SOAP_IO_KEEPALIVE | SOAP_C_UTFSTRING,
                           SOAP_IO_KEEPALIVE | SOAP_C_UTFSTRING | SOAP_IO_STORE | SOAP_XML_TREE);
  server->max_keep_alive = 0;
  server->socket_flags = MSG_NOSIGNAL;
  server->fserveloop = afterRequest;
  if (!soap_valid_socket(soap_bind(server, "127.0.0.1", 0, 128))) return 1;
  sockaddr_in address;
  socklen_t size = sizeof address;
  getsockname(server->master, reinterpret_cast<sockaddr *>(&address), &size);
  printf("{\"url\":\"http://127.0.0.1:%d/echo\"}\n", ntohs(address.sin_port));
  fflush(stdout);
  while (soap_valid_socket(soap_accept(server))) std::thread(serve, soap_copy(server)).detach();
}
