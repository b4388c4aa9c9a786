import java.net.URL;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.ws.Holder;
import javax.xml.ws.soap.SOAPFaultException;
import shop.*;

/** Calls the shop through the classes that wsimport made, and prints what it got, a line each. */
public class Client {
  public static void main(String[] args) throws Exception {
    Shop shop = new ShopService(new URL(args[0])).getShopPort();
    for (int count : new int[] {2, 4, 0}) {
      Line line = new Line();
      line.setSku("th\u00e9 <1>");
      line.setCount(count);
      Buy order = new Buy();
      order.setId(Long.MAX_VALUE);
      order.setAt(DatatypeFactory.newInstance().newXMLGregorianCalendar("2026-06-06T12:00:00Z"));
      order.getLine().add(line);
      Login login = new Login();
      login.setUser("ann");
      Holder<Quota> quota = new Holder<>();
      try {
        BuyResponse reply = shop.buy(order, login, quota);
        long seconds = reply.getAt().toGregorianCalendar().getTimeInMillis() / 1000;
        String note = reply.getNote() == null ? "nil" : reply.getNote();
        System.out.printf("bought %d %d %s %s %s%n", reply.getId(), seconds, reply.getBuyer(), String.join(",", reply.getSku()), note);
        System.out.println("quota " + quota.value.getLeft());
      } catch (SoldOut_Exception fault) {
        System.out.println("fault " + fault.getMessage() + " " + fault.getFaultInfo().getLeft());
      } catch (SOAPFaultException fault) {
        System.out.println("refused " + fault.getFault().getFaultString());
      }
    }
  }
}
